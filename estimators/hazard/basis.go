package hazard

import (
	"errors"
	"fmt"
	"math"
)

// Limits on the size of a basis.
const (
	MaxDegree = 20
	MaxTerms  = 1000
)

type basisKind int

const (
	polynomial basisKind = iota
	spline
	saturated
	custom
)

// Basis is the vector x(t) of functions of time on which the hazard is
// regressed. The zero value is Constant.
type Basis struct {
	kind      basisKind
	degree    int
	join      float64
	functions []func(t float64) float64
}

// Constant is x(t) = 1: the geometric or, in continuous time, the exponential distribution.
func Constant() Basis { return Basis{} }

// Polynomial is x(t) = (1, t, …, t^degree). In continuous time, degree 1 is the Gompertz distribution (5.6).
func Polynomial(degree int) Basis { return Basis{degree: degree} }

// Spline is the cubic-linear spline (2.9): x(t) = (1, t, m², m³), with m = min(t − join, 0).
// It is a cubic before the join and a line after it, and has a continuous slope.
func Spline(join float64) Basis { return Basis{kind: spline, join: join} }

// Saturated has an indicator for each interval, and so gives the life table.
// An interval in which nobody dies, or everybody, has an infinite coefficient.
func Saturated() Basis { return Basis{kind: saturated} }

// Custom is x(t) = (1, f₁(t), f₂(t), …). In continuous time the functions should
// be smooth for t > 0. With math.Log it is then the Weibull distribution.
func Custom(functions ...func(t float64) float64) Basis {
	return Basis{kind: custom, functions: functions}
}

// Join returns the join of a spline, and NaN for another basis.
func (b Basis) Join() float64 {
	if b.kind != spline {
		return math.NaN()
	}
	return b.join
}

// terms is the length of x(t), except for a saturated basis.
func (b Basis) terms() int {
	switch b.kind {
	case spline:
		return 4
	case custom:
		return 1 + len(b.functions)
	}
	return 1 + b.degree
}

// checkBasis tests what can be known before the basis is evaluated.
func (m *Model) checkBasis(b Basis) error {
	terms := b.terms()
	switch b.kind {
	case polynomial:
		if b.degree < 0 || b.degree > MaxDegree {
			return fmt.Errorf("the degree is %d, but must lie between 0 and %d", b.degree, MaxDegree)
		}
	case spline:
		if from, to := m.joinRange(); !(b.join > from && b.join < to) {
			return &JoinError{b.join, from, to}
		}
	case saturated:
		if m.table == nil {
			return ErrNoIntervals
		}
		terms = m.table.Len()
	case custom:
		for _, f := range b.functions {
			if f == nil {
				return errors.New("a function of the basis is nil")
			}
		}
	}
	if terms+len(m.z) > MaxTerms {
		return fmt.Errorf("the model has %d terms, more than the limit of %d", terms+len(m.z), MaxTerms)
	}
	return nil
}

// centred writes x(t), but with the powers of t − centre for those of t,
// because raw powers are nearly collinear.
func (b Basis) centred(t, centre float64, x []float64) {
	x[0] = 1
	switch b.kind {
	case polynomial:
		for k := 1; k <= b.degree; k++ {
			x[k] = x[k-1] * (t - centre)
		}
	case spline:
		m := min(t-b.join, 0)
		x[1], x[2], x[3] = t-centre, m*m, m*m*m
	default:
		for k, f := range b.functions {
			x[k+1] = f(t)
		}
	}
}

// uncentre turns the coefficients of centred into those of x(t), by Horner's shift.
func (b Basis) uncentre(coef []float64, centre float64) {
	degree := b.degree
	if b.kind == spline {
		degree = 1
	}
	for i := range degree {
		for k := degree - 1; k >= i; k-- {
			coef[k] -= centre * coef[k+1]
		}
	}
}

// joinSlope returns the derivative of a spline's predictor with respect to the join (4.2).
func (b Basis) joinSlope(t float64, coef []float64) float64 {
	m := min(t-b.join, 0)
	return -m * (2*coef[2] + 3*coef[3]*m)
}
