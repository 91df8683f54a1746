package audit

import (
	"errors"
	"math"

	"reprise/internal/claims"
	"reprise/internal/diag"
	"reprise/internal/engine"
	"reprise/internal/expr"
	"reprise/internal/noise"
	"reprise/internal/printed"
	"reprise/internal/verdict"
)

// Outcome is what one run of a script gives for one claim.
type Outcome struct {
	// Value is NaN if it could not be computed.
	Value  float64
	PValue bool
	// ratio says that 1 is the value of no effect.
	ratio bool
	// Verdict is never Explained, which takes two runs.
	Verdict verdict.Verdict
	// Noise is the Monte Carlo error, and Draws the replicates behind it. Both
	// are zero for a value that is not random.
	Noise noise.Error
	Draws int
	// Why says why there is no value, and Absent which data set it lacks, if that is why.
	Why    string
	Absent *engine.AbsentError
	// Reads lists the script's names on which the value rests.
	Reads []string
}

// Evaluate computes a claim's value in a session and compares it with the
// printed one. If known is the claim's outcome in another session and the value
// is the same, its Monte Carlo error is not worked out again.
func Evaluate(s *engine.Session, c *claims.Claim, known *Outcome) (Outcome, error) {
	view := &noise.View{}
	scope := s.Scope(view)
	o := Outcome{Value: math.NaN(), Verdict: verdict.Unchecked}
	v, err := c.Eval(scope)
	if engine.Unavailable(err) {
		if o.Why = err.Error(); errors.As(err, &o.Absent) {
			o.Why = o.Absent.Error()
		}
		return o, nil
	} else if err != nil {
		return o, err
	}
	value, err := expr.AsScalar(v)
	if err != nil {
		return o, c.Value.Place(err)
	} else if !scope.Grounded() {
		return o, constantError(c.Value.Pos)
	}
	if known != nil && known.Value == value {
		return *known, nil
	}
	number, _ := v.(expr.Num)
	o.PValue, o.ratio, o.Reads = number.Kind == expr.PValue, number.Kind == expr.Ratio, scope.Reads()
	if math.IsNaN(value) || math.IsInf(value, 0) {
		o.Why = whyNoValue(value)
		return o, nil
	}
	o.Value = value
	if sources := view.Sources(); sources != nil {
		o.Draws = sources[0].Draws
		o.Noise = noise.Measure(value, sources, func(view *noise.View) float64 {
			v, err := c.Eval(s.Scope(view))
			if err != nil {
				return math.NaN()
			}
			x, _ := expr.AsScalar(v) // it was one number under even weights
			return x
		})
	}
	o.Verdict = Judge(c.Published, value, o.Noise)
	return o, nil
}

func constantError(pos diag.Pos) error {
	return pos.Errorf("this value is a constant, so it checks nothing; a claim's expression must depend on data, a fit or a simulation")
}

func whyNoValue(x float64) string {
	switch {
	case math.IsInf(x, 0):
		return "the expression is infinite"
	case expr.IsUndefined(x):
		return "the expression is undefined, as 0/0 or the log of a negative number is"
	}
	return "the value does not exist for these data, as with a median that the curve never reaches"
}

// Judge applies the verdict rules, best first.
func Judge(p printed.Number, x float64, e noise.Error) verdict.Verdict {
	switch {
	case p.Matches(x):
		return verdict.Match
	case e.SE > 0 && p.Gap(min(max(p.Value, e.Low), e.High)) == 0:
		return verdict.WithinNoise
	case p.Close(x):
		return verdict.Close
	}
	return verdict.Differs
}

// rank orders the verdicts of single runs, with 0 the best.
func rank(v verdict.Verdict) int {
	switch v {
	case verdict.Match:
		return 0
	case verdict.WithinNoise:
		return 1
	case verdict.Close:
		return 2
	}
	return 3
}

// Better reports whether a is a better verdict than b. Differs and Unchecked are equally bad.
func Better(a, b verdict.Verdict) bool { return rank(a) < rank(b) }

// Grade says how much a difference matters.
type Grade string

// The grades, as audit.json stores them.
const (
	Minor    Grade = "minor"
	Major    Grade = "major"
	Decision Grade = "changed decision"
)

// grade weighs a difference. A decision changes when the two values lie on
// either side of zero, of 0.05 for a p-value, of 1 for a ratio, or of the claim's threshold.
func grade(c *claims.Claim, o Outcome) Grade {
	p := c.Published
	across := func(line float64) bool {
		switch p.Bound {
		case printed.Below, printed.AtMost:
			return p.Value <= line && o.Value > line
		case printed.Above, printed.AtLeast:
			return p.Value >= line && o.Value < line
		}
		return (p.Value-line)*(o.Value-line) < 0
	}
	switch {
	case across(0), o.PValue && across(0.05), o.ratio && across(1), c.Threshold != nil && across(*c.Threshold):
		return Decision
	case math.Abs(o.Value-p.Value) < 0.1*math.Abs(p.Value):
		return Minor
	}
	return Major
}
