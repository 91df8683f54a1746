// Package leastsq fits the linear model T = α + xβ + ε to right-censored data
// by least squares, with no assumption about the distribution of ε.
//
// [BuckleyJames] is the one to use. [Miller] and [Koul] are consistent only
// under conditions on the censoring, and [SimpleEM] is a shortcut that is biased
// when censoring is heavy. Equation numbers are those of Miller and Halpern
// (1982), "Regression with censored data", Biometrika 69, 521–531, or where it
// says so, of Schneider and Weissfeld, "The EM algorithm for censored data".
//
// Residuals within rounding error of each other are tied, and among tied
// residuals the uncensored come first. A step takes O(n log n) time at worst.
package leastsq

import (
	"cmp"
	"fmt"

	"reprise/estimators/internal/residual"
	"reprise/estimators/surv"
)

// The values that zero Options stand for.
const (
	DefaultMaxIter   = 200
	DefaultTolerance = 1e-7
)

// Divisor chooses the degrees of freedom of Buckley and James's σ².
type Divisor int

const (
	// EventsLessTwo is n_u − 2 whatever the model, as printed above (12).
	EventsLessTwo Divisor = iota
	// EventsLessTerms is n_u − k, where k counts the coefficients.
	EventsLessTerms
)

// Options control the iterative fits. The zero value asks for the defaults.
type Options struct {
	// MaxIter is the most steps taken.
	MaxIter int
	// Tolerance says when two steps have reached the same point: when no term
	// of the fit differs by more than this many standard deviations of the
	// response. A slope's term is the slope times its covariate's standard
	// deviation, so the rule does not depend on units.
	Tolerance float64
	// Divisor applies to BuckleyJames alone.
	Divisor Divisor
}

func (o Options) withDefaults() (Options, error) {
	if o.Divisor != EventsLessTwo && o.Divisor != EventsLessTerms {
		return o, fmt.Errorf("there is no divisor number %d", o.Divisor)
	}
	o.MaxIter, o.Tolerance = cmp.Or(o.MaxIter, DefaultMaxIter), cmp.Or(o.Tolerance, DefaultTolerance)
	return o, residual.CheckStopping(o.MaxIter, o.Tolerance)
}

// Estimate is a set of coefficients and their precision. What a method does not
// estimate is nil or NaN.
type Estimate struct {
	// Coef holds the intercept and then the slopes.
	Coef []float64
	// Cov is the covariance of Coef, the intercept included.
	Cov [][]float64
	// Sigma estimates the standard deviation of ε from the uncensored rows
	// alone. BuckleyJames and SimpleEM give it.
	Sigma float64
	// SigmaAll estimates it from all the rows, by Schneider and Weissfeld's
	// (20). BuckleyJames gives it.
	SigmaAll float64
}

// Result is a fitted model.
type Result struct {
	// Estimate is the final one. After a loop its Coef is the mean over the
	// loop, and all else is worked out at that mean.
	Estimate
	Status surv.Status
	// Iterations counts the steps taken.
	Iterations int
	// Path holds the coefficients at the start and after each step, so Path[1]
	// is the one-step estimate.
	Path [][]float64
	// Loop holds the points of a loop in the order first reached. It is nil
	// unless Status is surv.Looped.
	Loop []Estimate
	// Fitted is α + xβ for each row, and Residuals is the time less that, so it
	// is censored where the time is.
	Fitted, Residuals []float64
	// Imputed is the response that least squares is applied to: the times with
	// the censored ones replaced, or Koul's synthetic values. Miller has none.
	Imputed []float64
}
