package figures

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// tick is a marked value. A minor tick has no label.
type tick struct {
	value float64
	label string
}

// decimal is the number digits × 10^exponent. Ticks are counted in decimals so
// that their labels are exact.
type decimal struct {
	digits   int64
	exponent int
}

func (d decimal) value() float64 {
	// The only possible error is overflow, for which infinity is the answer.
	v, _ := strconv.ParseFloat(strconv.FormatInt(d.digits, 10)+"e"+strconv.Itoa(d.exponent), 64)
	return v
}

func (d decimal) times(k int64) decimal { return decimal{d.digits * k, d.exponent} }

// next returns the step after d in the series 1, 2, 5, 10.
func (d decimal) next() decimal {
	switch d.digits {
	case 1:
		return decimal{2, d.exponent}
	case 2:
		return decimal{5, d.exponent}
	default:
		return decimal{1, d.exponent + 1}
	}
}

// roundStep returns the least of 1, 2 or 5 times a power of ten that is at least x.
func roundStep(x float64) decimal {
	step := decimal{1, int(math.Floor(math.Log(x) / math.Ln10))}
	for step.value() < x*(1-1e-9) {
		step = step.next()
	}
	return step
}

// multiples returns the first and the last multiple of step between lo and hi.
func multiples(step decimal, lo, hi float64) (first, last int64) {
	size := step.value()
	return int64(math.Ceil(lo/size - 1e-9)), int64(math.Floor(hi/size + 1e-9))
}

// ticks returns round ticks that divide s into no more than about most parts,
// and that fit. It returns s with a free end moved out to a tick just beyond it.
func (s scale) ticks(most int, fit func([]tick) bool) (scale, []tick) {
	if s.log {
		if ticks := s.logTicks(most, fit); ticks != nil {
			return s, ticks
		}
	}
	lo, hi := s.value(s.lo), s.value(s.hi)
	if hi-lo < 1e-305 {
		return s, nil
	}
	step := roundStep((hi - lo) / float64(most))
	if s.whole && hi-lo >= 2 && step.exponent < 0 {
		step = decimal{1, 0}
	}
	for ; ; step = step.next() {
		snapped, ticks := s.linearTicks(step)
		if _, coarser := s.linearTicks(step.next()); fit(ticks) || len(coarser) < 2 {
			return snapped, ticks
		}
	}
}

func (s scale) linearTicks(step decimal) (scale, []tick) {
	lo, hi := s.value(s.lo), s.value(s.hi)
	reach := 0.0
	if s.free && !s.log && hi-lo < huge {
		reach = min(step.value()/4, (hi-lo)/12)
	}
	first, last := multiples(step, lo-reach, hi+reach)
	size := max(math.Abs(lo), math.Abs(hi))
	var ticks []tick
	for k := first; k <= last; k++ {
		d := step.times(k)
		ticks = append(ticks, tick{d.value(), d.format(size < 1e-4 || size >= 1e7, size >= 1e4)})
		if reach > 0 {
			s.lo, s.hi = min(s.lo, d.value()), max(s.hi, d.value())
		}
	}
	return s, ticks
}

// logTicks labels 1, 2 and 5 in each decade, or 1 and 3, or every so many
// decades. It returns nil if the range is too short for that.
func (s scale) logTicks(most int, fit func([]tick) bool) []tick {
	if len(s.decadeTicks(1, 1, 2, 5)) < 3 {
		return nil
	}
	suits := func(ticks []tick) bool { return len(ticks) <= most+1 && fit(ticks) }
	for _, digits := range [][]int64{{1, 2, 5}, {1, 3}, {1}} {
		if ticks := s.decadeTicks(1, digits...); suits(ticks) && len(ticks) > 1 {
			return s.withMinorTicks(ticks)
		}
	}
	if s.hi-s.lo < 3 {
		return s.withMinorTicks(s.decadeTicks(1, 1, 3))
	}
	for stride := (decimal{2, 0}); ; stride = stride.next() {
		if ticks := s.decadeTicks(int(stride.value()), 1); suits(ticks) || len(ticks) <= 2 {
			return ticks
		}
	}
}

func (s scale) decadeTicks(stride int, digits ...int64) []tick {
	var ticks []tick
	for e := int(math.Floor(s.lo)); e <= int(math.Ceil(s.hi)); e++ {
		if e%stride != 0 {
			continue
		}
		for _, digit := range digits {
			if d := (decimal{digit, e}); s.shows(d.value()) {
				ticks = append(ticks, tick{d.value(), d.format(s.lo < -4.5 || s.hi > 6.5, s.hi >= 4)})
			}
		}
	}
	return ticks
}

func (s scale) withMinorTicks(ticks []tick) []tick {
	if s.hi-s.lo > 6 {
		return ticks
	}
	for _, minor := range s.decadeTicks(1, 1, 2, 3, 4, 5, 6, 7, 8, 9) {
		if !slices.Contains(ticks, minor) {
			ticks = append(ticks, tick{value: minor.value})
		}
	}
	return ticks
}

var superscripts = strings.NewReplacer(
	"-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

// format writes d with a true minus: as 2.5×10⁻⁷ if scientific, and otherwise
// with as many decimals as its exponent implies, and commas if grouped.
func (d decimal) format(scientific, grouped bool) string {
	if d.digits < 0 {
		return "−" + d.times(-1).format(scientific, grouped)
	}
	if !scientific {
		s := strconv.FormatFloat(d.value(), 'f', max(0, -d.exponent), 64)
		for i := strings.Index(s+".", ".") - 3; grouped && i > 0; i -= 3 {
			s = s[:i] + "," + s[i:]
		}
		return s
	}
	if d.digits == 0 {
		return "0"
	}
	digits := strconv.FormatInt(d.digits, 10)
	mantissa := strings.TrimSuffix(strings.TrimRight(digits[:1]+"."+digits[1:], "0"), ".")
	exponent := d.exponent + len(digits) - 1
	if exponent == 0 {
		return mantissa
	}
	return strings.TrimPrefix(mantissa+"×", "1×") + "10" + superscripts.Replace(strconv.Itoa(exponent))
}
