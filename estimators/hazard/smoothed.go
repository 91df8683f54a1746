package hazard

import (
	"math"

	"reprise/estimators/smooth"
)

// Uniform is a source of random numbers in [0, 1), such as a *rand.Rand.
type Uniform interface {
	Float64() float64
}

// Smoothed returns the life-table hazards after the super smoother (Remark B).
// It smooths the hazard per unit time against the midpoints, so that widths may
// differ, and cuts the result off at 0 and 1.
func (t *Table) Smoothed(opts smooth.Options) ([]float64, error) {
	return t.smooth(t.Hazards(), opts)
}

// smooth smooths the hazards of the first intervals, and gives the rest NaN.
func (t *Table) smooth(hazards []float64, opts smooth.Options) ([]float64, error) {
	mids, rates := make([]float64, len(hazards)), make([]float64, len(hazards))
	for i, h := range hazards {
		mids[i], rates[i] = t.Mid(i), h/t.Width(i)
	}
	if len(opts.Weights) == t.Len() {
		opts.Weights = opts.Weights[:len(hazards)]
	}
	rates, err := smooth.Super(mids, rates, opts)
	if err != nil {
		return nil, err
	}
	out := make([]float64, t.Len())
	for i := range out {
		out[i] = math.NaN()
		if i < len(rates) {
			out[i] = min(1, max(0, rates[i]*t.Width(i)))
		}
	}
	return out, nil
}

// ResampleDeaths returns one bootstrap replicate of Smoothed under (2.2): the
// numbers at risk stay as they are, and each interval's deaths are binomial
// with the given hazard, which may be the table's own, the smoothed or a fit's.
func (t *Table) ResampleDeaths(src Uniform, hazards []float64, opts smooth.Options) ([]float64, error) {
	if err := t.checkHazards(hazards); err != nil {
		return nil, err
	}
	drawn := make([]float64, t.Len())
	for i, h := range hazards {
		drawn[i] = float64(binomial(src, t.AtRisk[i], h)) / float64(t.AtRisk[i])
	}
	return t.smooth(drawn, opts)
}

// ResampleSubjects returns one bootstrap replicate of Smoothed from subjects
// drawn with replacement. It is NaN in the intervals that none of them reaches.
func (t *Table) ResampleSubjects(src Uniform, opts smooth.Options) ([]float64, error) {
	// The draw is multinomial over the ways to leave, and so a chain of binomials.
	var drawn []float64
	for i, left := 0, t.AtRisk[0]; i < t.Len() && left > 0; i++ {
		deaths := binomial(src, left, float64(t.Events[i])/float64(t.AtRisk[i]))
		drawn = append(drawn, float64(deaths)/float64(left))
		left -= deaths
		left -= binomial(src, left, float64(t.Lost[i])/float64(t.AtRisk[i]-t.Events[i]))
	}
	return t.smooth(drawn, opts)
}

// binomial counts the successes in n trials by jumping over the geometric runs of failures.
func binomial(src Uniform, n int, p float64) int {
	if n == 0 || p <= 0 {
		return 0
	}
	logFailure := math.Log1p(-p)
	for successes, trials := 0, 0.0; ; successes++ {
		trials += 1 + math.Floor(math.Log1p(-src.Float64())/logFailure)
		if !(trials <= float64(n)) {
			return successes
		}
	}
}
