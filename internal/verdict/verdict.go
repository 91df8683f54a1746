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

// Meaning says in a few words what v means, for a report's key.
func (v Verdict) Meaning() string {
	switch v {
	case Match:
		return "rounds to the printed value, or meets its bound"
	case WithinNoise:
		return "within the Monte Carlo error of a random value"
	case Close:
		return "off by one in the last digit, or equal to six digits"
	case Explained:
		return "agrees under a stated reading of the paper"
	case Differs:
		return "does not reproduce"
	default:
		return "could not be computed"
	}
}
