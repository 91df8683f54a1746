package hazard

import (
	"math"
	"slices"
)

// SurvivalFraction returns the chance of never dying, for the covariates z, if
// the predictor goes on beyond the data as it is written (Remark G). It is 0
// unless the hazard falls away, and NaN for a saturated or custom basis.
//
// Where the predictor ends as a line of slope α₂ < 0, it is G·exp(h/α₂), with
// the survival G and the hazard per unit time h at the end of the data; on
// intervals, h is that of the last. This is what (5.13) implies. The paper's
// (5.15) lacks the exponential, but its figures (5.16) have it.
func (f *Fit) SurvivalFraction(z []float64) (float64, error) {
	end := f.model.end()
	last, err := f.At(end, z)
	if err != nil {
		return 0, err
	}
	degree := f.Basis.degree
	switch f.Basis.kind {
	case saturated, custom:
		return math.NaN(), nil
	case spline:
		degree = 1
	}
	switch {
	case degree == 0 || f.Coef[degree] >= 0:
		return 0, nil
	case degree == 1:
		return last.Survival.Value * math.Exp(last.Rate.Value/f.Coef[1]), nil
	}
	return last.Survival.Value * math.Exp(-last.Rate.Value*tailIntegral(f.Coef[:degree+1], end)), nil
}

// tailIntegral integrates exp(p(t) − p(from)) to infinity, for a polynomial p that tends to −∞.
func tailIntegral(p []float64, from float64) float64 {
	const panels, growth = 1000, 1.02 // they reach a million times as far as the data
	p = slices.Clone(p)
	Polynomial(len(p)-1).uncentre(p, -from) // now in powers of t − from
	total := 0.0
	for k, start, width := 0, 0.0, math.Abs(from)/4096; k < panels; k, start, width = k+1, start+width, width*growth {
		for _, n := range sixPoints {
			rise := 0.0
			for _, c := range slices.Backward(p[1:]) {
				rise = (rise + c) * (start + n.at*width)
			}
			total += n.weight * width * math.Exp(rise)
		}
	}
	return total
}
