package hazard

import "math"

// Link ties the hazard h of an interval to a linear predictor.
type Link int

const (
	// Logit is log(h / (1 − h)), as in (2.6).
	Logit Link = iota
	// CLogLog is log(−log(1 − h)), under which covariates act as in proportional hazards (Remark C).
	CLogLog
)

func (l Link) predictor(h float64) float64 {
	if l == Logit {
		return math.Log(h) - math.Log1p(-h)
	}
	return math.Log(-math.Log1p(-h))
}

// chance is what a linear predictor η implies for one subject in one interval.
type chance struct {
	hazard     float64 // h
	logSurvive float64 // log(1 − h)
	slope      float64 // dh/dη
	decay      float64 // −d log(1 − h)/dη
	gain       float64 // d logit(h)/dη
}

// at is accurate in both tails, and takes an infinite predictor.
func (l Link) at(eta float64) chance {
	if l == Logit {
		odds := math.Exp(-math.Abs(eta))
		h := 1 / (1 + odds)
		slope := odds * h * h
		if eta < 0 {
			h *= odds
		}
		return chance{h, -max(eta, 0) - math.Log1p(odds), slope, h, 1}
	}
	cumulative := math.Exp(eta)
	switch h := -math.Expm1(-cumulative); {
	case h == 0:
		return chance{gain: 1}
	case math.IsInf(cumulative, 1):
		return chance{hazard: 1, logSurvive: -cumulative}
	default:
		return chance{h, -cumulative, cumulative * (1 - h), cumulative, cumulative / h}
	}
}

// contribution is a log-likelihood, with its derivative and expected information for the predictor.
type contribution struct {
	logLik, score, weight float64
}

// binomial is the contribution of so many events among so many trials.
func (l Link) binomial(eta, events, trials float64) contribution {
	c := l.at(eta)
	out := contribution{0, (events - trials*c.hazard) * c.gain, trials * c.slope * c.gain}
	if events > 0 {
		out.logLik = events * math.Log(c.hazard)
	}
	if events < trials {
		out.logLik += (trials - events) * c.logSurvive
	}
	return out
}

// poisson is the contribution of so many events in so much exposure, at the rate exp(eta).
func poisson(eta, events, exposure float64) contribution {
	expected := exposure * math.Exp(eta)
	out := contribution{-expected, events - expected, expected}
	if events > 0 {
		out.logLik += events * eta
	}
	return out
}
