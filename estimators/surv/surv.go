// Package surv holds what every estimator shares: the censored sample that goes
// in, the status that comes out, and errors that point at rows and columns.
//
// Rows and columns are counted from 0. No estimator changes the slices that it
// is given.
package surv

// Data is a right-censored sample with covariates. It holds no missing values.
type Data struct {
	// Time is the response on the scale on which it is modelled. The linear
	// models take any finite value, such as a log time.
	Time []float64
	// Event is true where the event was seen and false where Time is censored.
	Event []bool
	// X holds the covariates column by column, so X[j][i] is covariate j of
	// row i. It has no column for the intercept, and may be empty.
	X [][]float64
}

// Events counts the uncensored rows.
func (d Data) Events() int {
	n := 0
	for _, e := range d.Event {
		if e {
			n++
		}
	}
	return n
}

// Reversed returns the sample with its time axis reversed, which turns left
// censoring into right censoring (Miller and Halpern 1982, section 2.1). The
// coefficients of a linear model fitted to it have the opposite sign.
func (d Data) Reversed() Data {
	time := make([]float64, len(d.Time))
	for i, t := range d.Time {
		time[i] = -t
	}
	return Data{Time: time, Event: d.Event, X: d.X}
}

// Status says how an iterative fit ended.
type Status int

const (
	// Converged means that the stopping rule was met, or that none was needed.
	Converged Status = iota
	// Looped means that the iteration came back to an earlier point.
	Looped
	// GaveUp means that the iteration limit was reached or no step helped.
	GaveUp
)

// String returns "converged", "looped" or "gave up".
func (s Status) String() string {
	switch s {
	case Converged:
		return "converged"
	case Looped:
		return "looped"
	default:
		return "gave up"
	}
}
