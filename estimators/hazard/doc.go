// Package hazard estimates hazard and survival curves by regression on time,
// after Efron (1988), "Logistic regression, survival analysis, and the
// Kaplan–Meier curve", JASA 83, 414–425. Equation numbers are that paper's.
//
// [Tabulate] gives the life table. [Logistic], [Piecewise] and [Continuous]
// prepare a sample for one of three likelihoods, and [Model.Fit] fits a [Basis]
// of functions of time, along with the sample's covariates. [SearchJoin]
// estimates the join of a cubic-linear spline for one arm of a study or
// several, and [Compare] sets two arms against each other.
//
// Intervals are open on the left and closed on the right, except that the first
// includes its left end. They are counted from 0.
package hazard
