package folder

import (
	"fmt"
	"math"

	"reprise/internal/audit"
	"reprise/internal/numfmt"
)

// tolerance is the relative difference that other processors may cause. It is
// far above one rounding error, since that can move an iteration's last step.
const tolerance = 1e-6

// compare says how a claim has changed beyond floating-point error, if it has,
// and whether its numbers are the very same. With ownOnly, its reading could not
// be rerun, and so neither that nor the verdict is compared.
func compare(then, now audit.ClaimRecord, ownOnly bool) (change string, exact bool) {
	under := func(c audit.ClaimRecord) *float64 {
		if c.Reading == nil || ownOnly {
			return nil
		}
		return c.Reading.Computed
	}
	switch {
	case then.Published != now.Published:
		change = fmt.Sprintf("the published value was %s and is now %s", then.Published, now.Published)
	case !agree(then.Computed, now.Computed, tolerance):
		change = fmt.Sprintf("the computed value was %s and is now %s", show(then.Computed), show(now.Computed))
	case !agree(under(then), under(now), tolerance):
		change = fmt.Sprintf("under its reading the value was %s and is now %s", show(under(then)), show(under(now)))
	case then.Verdict != now.Verdict && !ownOnly:
		change = fmt.Sprintf("the verdict was %s and is now %s", then.Verdict, now.Verdict)
	}
	return change, agree(then.Computed, now.Computed, 0) && agree(under(then), under(now), 0)
}

func agree(a, b *float64, relative float64) bool {
	if a == nil || b == nil {
		return a == b
	}
	const floor = 1e-8 // below this size, a difference is judged as if at it
	return math.Abs(*a-*b) <= relative*max(math.Abs(*a), math.Abs(*b), floor)
}

func show(x *float64) string {
	if x == nil {
		return "absent"
	}
	return numfmt.Full(*x)
}
