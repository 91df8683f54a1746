// Package audit gives each claim its verdict, runs the readings, and says
// whether the whole is as the script expects.
package audit

import (
	"fmt"
	"slices"

	"reprise/internal/claims"
	"reprise/internal/diag"
	"reprise/internal/engine"
	"reprise/internal/script"
	"reprise/internal/verdict"
)

// Audit is the verdicts on a script's claims.
type Audit struct {
	Session  *engine.Session
	Set      *claims.Set
	Results  []*Result
	Readings []*Reading

	byClaim map[*claims.Claim]*Result
}

// Result is the verdict on one claim.
type Result struct {
	*claims.Claim
	// Own is what the script as written gives.
	Own Outcome
	// Named is the reading that the claim names, and Under what that gives, if it was run.
	Named   *Reading
	Under   *Outcome
	Verdict verdict.Verdict
	// Grade is set if the verdict is Differs, or is Close and yet changes a decision.
	Grade Grade
}

// Reading is a reading run against all the claims.
type Reading struct {
	Name string
	Spec *script.Reading
	// Absent is set if the reading was not run for want of an optional data set.
	Absent *engine.AbsentError
	// Session is the script as the reading has it.
	Session *engine.Session
	// Mends and Breaks hold the claims whose verdict the reading makes better or worse.
	Mends, Breaks []Shift
	// Claims holds those that name the reading.
	Claims []*Result
}

// Shift is a claim's outcome under a reading.
type Shift struct {
	*Result
	Then Outcome
}

// Run audits the session's script, and adds what is wrong with it to errs.
func Run(s *engine.Session, errs *diag.List) *Audit {
	s.Run(errs)
	a := &Audit{Session: s, Set: claims.Collect(s, errs), byClaim: map[*claims.Claim]*Result{}}
	for _, c := range a.Set.Claims {
		own, err := Evaluate(s, c, nil)
		errs.Add(err)
		r := &Result{Claim: c, Own: own, Verdict: own.Verdict}
		a.Results, a.byClaim[c] = append(a.Results, r), r
	}
	for _, e := range s.Script.Readings {
		a.Readings = append(a.Readings, a.runReading(e.Name.Value, e.Value, errs))
	}
	for _, r := range a.Results {
		if r.Under != nil && Better(r.Under.Verdict, r.Own.Verdict) {
			r.Verdict = verdict.Explained
		} else if g := grade(r.Claim, r.Own); r.Verdict == verdict.Differs || r.Verdict == verdict.Close && g == Decision {
			r.Grade = g
		}
	}
	return a
}

// Result returns the verdict on a claim.
func (a *Audit) Result(c *claims.Claim) *Result { return a.byClaim[c] }

func (a *Audit) runReading(name string, spec *script.Reading, errs *diag.List) *Reading {
	reading := &Reading{Name: name, Spec: spec}
	changed, err := a.Session.Script.Under(spec)
	if errs.Add(err); err != nil {
		return reading
	}
	reading.Session = a.Session.Variant(changed, a.Session.Options)
	var own diag.List
	reading.Session.Run(&own)
	for _, r := range a.Results {
		then, err := Evaluate(reading.Session, r.Claim, &r.Own)
		own.Add(err)
		named := r.Reading.Value == name
		if named {
			r.Named, reading.Claims = reading, append(reading.Claims, r)
		}
		switch {
		case then.Absent != nil && (named || r.Own.Absent == nil):
			reading.Absent = then.Absent
			continue
		case Better(then.Verdict, r.Own.Verdict):
			reading.Mends = append(reading.Mends, Shift{r, then})
		case Better(r.Own.Verdict, then.Verdict):
			reading.Breaks = append(reading.Breaks, Shift{r, then})
		}
		if named {
			r.Under = &then
		}
	}
	if reading.Absent != nil { // half a run would be no evidence
		reading.Mends, reading.Breaks = nil, nil
		for _, r := range reading.Claims {
			r.Under = nil
		}
	}
	errs.AddUnder("under the reading "+name, &own)
	return reading
}

// Idle reports whether the reading was run and mends none of the claims that
// name it, or, if none does, no claim at all.
func (r *Reading) Idle() bool {
	if r.Absent != nil {
		return false
	}
	return !slices.ContainsFunc(r.Mends, func(s Shift) bool { return s.Named == r || len(r.Claims) == 0 })
}

// Disagrees reports whether the claim differs or is unchecked.
func (r *Result) Disagrees() bool {
	return r.Verdict == verdict.Differs || r.Verdict == verdict.Unchecked
}

// Awaits reports whether the claim's reading could not be run.
func (r *Result) Awaits() bool { return r.Named != nil && r.Named.Absent != nil }

// Fault says why the claim fails the audit, or is empty if it does not.
func (r *Result) Fault(strict bool) string {
	switch {
	case r.Expect.Given() && !r.Disagrees():
		return fmt.Sprintf("the script expects it to differ, but it is %s; take out expect: differs", r.Verdict)
	case r.Verdict == verdict.Unchecked && (strict || !r.Expect.Given() && !r.Awaits()):
		return "it could not be computed: " + r.Own.Why
	case r.Verdict == verdict.Differs && !r.Expect.Given() && !r.Awaits():
		return "it does not reproduce" + r.percentHint()
	case strict && r.Verdict != verdict.Match && r.Verdict != verdict.WithinNoise:
		return "only match and within-noise pass a strict audit"
	}
	return ""
}

func (r *Result) percentHint() string {
	if r.Published.Percent && r.Published.Close(r.Own.Value/100) {
		return "; a printed percentage is compared with a fraction, so leave out the factor of 100"
	}
	return ""
}

// Failure is one reason why an audit fails.
type Failure struct {
	Pos diag.Pos
	// Result is nil if the failure is a reading's.
	Result *Result
	Reason string
}

// Failures lists why the audit fails. It is empty if all is as the script expects.
func (a *Audit) Failures(strict bool) []Failure {
	var failures []Failure
	for _, r := range a.Results {
		if fault := r.Fault(strict); fault != "" {
			failures = append(failures, Failure{r.Pos, r, fault})
		}
	}
	for _, r := range a.Readings {
		if r.Idle() {
			whom := "none of the claims that name it"
			if len(r.Claims) == 0 {
				whom = "no claim"
			}
			failures = append(failures, Failure{Pos: r.Spec.Pos, Reason: fmt.Sprintf("the reading %s mends %s", r.Name, whom)})
		}
	}
	return failures
}

// Count returns the number of claims with a verdict.
func (a *Audit) Count(v verdict.Verdict) int {
	n := 0
	for _, r := range a.Results {
		if r.Verdict == v {
			n++
		}
	}
	return n
}
