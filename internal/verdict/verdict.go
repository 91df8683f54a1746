// Package verdict names the outcomes that a claim can have.
package verdict

// Verdict is the outcome of comparing a published value with a computed one.
// Its text is what audit.json stores.
type Verdict string

// The verdicts, best first.
const (
	Match       Verdict = "match"
	WithinNoise Verdict = "within-noise"
	Close       Verdict = "close"
	Explained   Verdict = "explained"
	Differs     Verdict = "differs"
	Unchecked   Verdict = "unchecked"
)

// All lists the verdicts, best first.
func All() []Verdict {
	return []Verdict{Match, WithinNoise, Close, Explained, Differs, Unchecked}
}

// Symbol returns the mark that shows v where colour cannot.
func (v Verdict) Symbol() string {
	switch v {
	case Match:
		return "✓"
	case WithinNoise:
		return "≈"
	case Close:
		return "○"
	case Explained:
		return "◆"
	case Differs:
		return "✗"
	default:
		return "?"
	}
}

// Meaning completes "the computed value", for a report's key.
func (v Verdict) Meaning() string {
	switch v {
	case Match:
		return "rounds to the printed value, or meets its bound"
	case WithinNoise:
		return "is random, and within Monte Carlo error of the printed one"
	case Close:
		return "is off by one in the last digit, or agrees to six digits"
	case Explained:
		return "agrees better under a stated reading of the paper"
	case Differs:
		return "does not reproduce"
	default:
		return "could not be computed"
	}
}
