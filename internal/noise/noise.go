// Package noise carries Monte Carlo error through any expression.
//
// Every random value is a smooth function of averages over independent draws.
// The draws are dealt into groups, and a value can be worked out under any
// weights on the groups. Leaving out one group at a time then gives the
// jackknife standard error of whatever was computed from them.
package noise

import (
	"math"
	"slices"
)

// maxGroups keeps the estimate of a standard error within about 10% of the
// truth, at the price of that many evaluations.
const maxGroups = 50

// Source is one set of independent draws, such as a fit's resamples.
type Source struct {
	// Draws is their number. Draw i belongs to group i % Groups().
	Draws int
}

// Groups returns the number of groups.
func (s *Source) Groups() int { return min(s.Draws, maxGroups) }

// View is the weights under which an expression is being evaluated. It notes
// which sources the expression reads. A nil View weighs all draws alike.
type View struct {
	read    []*Source
	weights map[*Source][]float64
}

// Weight returns the weight of each group of s.
func (v *View) Weight(s *Source) func(group int) float64 {
	if v != nil {
		if !slices.Contains(v.read, s) {
			v.read = append(v.read, s)
		}
		if w := v.weights[s]; w != nil {
			return func(group int) float64 { return w[group] }
		}
	}
	return func(int) float64 { return 1 }
}

// Sources lists the sources read so far.
func (v *View) Sources() []*Source {
	if v == nil {
		return nil
	}
	return v.read
}

// Error is the Monte Carlo error of one value.
type Error struct {
	// SE is the standard error of our run.
	SE float64
	// Low and High limit what another run of the same size may give: Reach
	// standard errors of the difference, on either side of our value.
	Low, High float64
}

// Reach is how many standard errors of the difference count as noise.
const Reach = 3.5

// Measure returns the Monte Carlo error of value, which eval gave after reading
// sources. Eval returns NaN where it fails. Where the error cannot be
// estimated it is zero, so that nothing passes by it.
func Measure(value float64, sources []*Source, eval func(*View) float64) Error {
	influence := make([][]float64, len(sources))
	variance := 0.0
	for k, s := range sources {
		influence[k] = jackknife(s, eval)
		for _, u := range influence[k] {
			variance += u * u
		}
	}
	se := math.Sqrt(variance)
	if !(se > 1e-12*math.Abs(value)) || math.IsInf(se, 0) {
		return Error{Low: value, High: value}
	}
	step := Reach * math.Sqrt2
	tilted := func(by float64) float64 {
		view := &View{weights: map[*Source][]float64{}}
		for k, s := range sources {
			for _, u := range influence[k] {
				view.weights[s] = append(view.weights[s], 1+by*u/se)
			}
		}
		return eval(view)
	}
	// Tilting the weights along the influence moves the draws' averages by that
	// many standard errors. Where the expression bends sharply on the way, as a
	// small p-value does, those ends replace the straight line's, which would
	// reach down to zero and fall short above.
	if steady(sources) {
		low, high := tilted(-step), tilted(step)
		near, far := min(value-low, high-value), max(value-low, high-value)
		if near > 0 && far > 2*near && !math.IsInf(far, 0) {
			return Error{SE: se, Low: low, High: high}
		}
	}
	return Error{SE: se, Low: value - step*se, High: value + step*se}
}

// steady reports whether the sources have draws enough for a tilt to leave
// their variances well above zero, so that any bend is the expression's own.
func steady(sources []*Source) bool {
	return !slices.ContainsFunc(sources, func(s *Source) bool { return s.Draws < 4*maxGroups })
}

// jackknife returns each group's influence on the value, scaled so that the
// squares add up to the jackknife variance.
func jackknife(s *Source, eval func(*View) float64) []float64 {
	groups := s.Groups()
	weights, without := make([]float64, groups), make([]float64, groups)
	for g := range weights {
		weights[g] = 1
	}
	view := &View{weights: map[*Source][]float64{s: weights}}
	mean := 0.0
	for g := range groups {
		weights[g] = 0
		without[g] = eval(view)
		weights[g] = 1
		mean += without[g] / float64(groups)
	}
	for g, v := range without {
		without[g] = (mean - v) * math.Sqrt(float64(groups-1)/float64(groups))
	}
	return without
}
