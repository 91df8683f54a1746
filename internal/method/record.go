package method

import (
	"encoding/json"
	"math"
	"slices"

	"reprise/estimators/cox"
	"reprise/estimators/hazard"
)

// Number is a value in JSON, where one that does not exist is null.
type Number float64

// MarshalJSON writes the number in full, or null.
func (n Number) MarshalJSON() ([]byte, error) {
	if x := float64(n); math.IsNaN(x) || math.IsInf(x, 0) {
		return []byte("null"), nil
	} else if x != 0 {
		return json.Marshal(x)
	}
	return []byte("0"), nil
}

// Record is a fit as fit --json prints it. Later releases may only add fields.
type Record struct {
	Method    string       `json:"method"`
	N         int          `json:"n"`
	Events    int          `json:"events"`
	Converged bool         `json:"converged"`
	Status    string       `json:"status"`
	Warnings  []string     `json:"warnings"`
	Notes     []string     `json:"notes"`
	Terms     []TermRecord `json:"terms"`
	Gehan     []TermRecord `json:"gehan,omitempty"`

	Iterations *int    `json:"iterations,omitempty"`
	LogLik     *Number `json:"loglik,omitempty"`
	Scale      *Number `json:"scale,omitempty"`
	Lambda     *Number `json:"lambda,omitempty"`
	Join       *Number `json:"join,omitempty"`
	Deviance   *Number `json:"deviance,omitempty"`

	Tests  []TestRecord  `json:"tests,omitempty"`
	Groups []GroupRecord `json:"groups,omitempty"`
	// Intervals holds the life table of each group in turn, with the estimates.
	Intervals []IntervalRecord `json:"intervals,omitempty"`
	// Loop holds the terms at each point of a loop.
	Loop [][]TermRecord `json:"loop,omitempty"`
	// The options cov and trace ask for these. Path starts at the Gehan estimate.
	Cov      [][]Number `json:"cov,omitempty"`
	GehanCov [][]Number `json:"gehan_cov,omitempty"`
	Path     [][]Number `json:"path,omitempty"`
}

// TermRecord is one coefficient.
type TermRecord struct {
	Name     string `json:"name"`
	Estimate Number `json:"estimate"`
	SE       Number `json:"se"`
	Z        Number `json:"z"`
	P        Number `json:"p"`
	Lower    Number `json:"lower"`
	Upper    Number `json:"upper"`
}

// TestRecord is a chi-square test.
type TestRecord struct {
	Name      string `json:"name"`
	ChiSquare Number `json:"chisq"`
	DF        int    `json:"df"`
	P         Number `json:"p"`
}

// GroupRecord is one group of a km fit or a log-rank test.
type GroupRecord struct {
	Name     string  `json:"name"`
	N        int     `json:"n"`
	Events   Number  `json:"events"`
	Expected *Number `json:"expected,omitempty"`
	Median   *Number `json:"median,omitempty"`
	Lower    *Number `json:"median_lower,omitempty"`
	Upper    *Number `json:"median_upper,omitempty"`
}

// IntervalRecord is one interval of a life table or a hazard model.
type IntervalRecord struct {
	Group      string `json:"group,omitempty"`
	From       Number `json:"from"`
	To         Number `json:"to"`
	AtRisk     int    `json:"at_risk"`
	Events     int    `json:"events"`
	Lost       int    `json:"lost"`
	Hazard     Number `json:"hazard"`
	HazardSE   Number `json:"hazard_se"`
	Survival   Number `json:"survival"`
	SurvivalSE Number `json:"survival_se"`
}

func termRecords(t *Terms) []TermRecord {
	return collect(t.List(), func(t Term) TermRecord {
		return TermRecord{t.Name, Number(t.Estimate), Number(t.SE), Number(t.Z), Number(t.P), Number(t.Lower), Number(t.Upper)}
	})
}

func ifAny(x float64) *Number {
	if math.IsNaN(x) {
		return nil
	}
	return new(Number(x))
}

// Record returns the fit for JSON. Notes about the file go before the fit's own.
func (f *Fit) Record(notes []string) *Record {
	r := &Record{Method: f.Spec.Method.Name, N: f.N(), Events: f.Events, Converged: f.Converged(), Status: f.Status.String(),
		Warnings: append([]string{}, f.Warnings...), Notes: slices.Concat(notes, f.Notes()), Terms: termRecords(f.Terms), Gehan: termRecords(f.Start),
		LogLik: ifAny(f.LogLik), Scale: ifAny(f.Scale), Lambda: ifAny(f.Lambda)}
	if f.Iterations >= 0 {
		r.Iterations = &f.Iterations
	}
	f.own.record(r)
	return r
}

func recordKM(r *Record, f kmFit) {
	for k, c := range f.curves {
		median := c.quantile(0.5)
		r.Groups = append(r.Groups, GroupRecord{Name: f.keys()[k], N: c.N, Events: Number(c.Events),
			Median: new(Number(median[0])), Lower: new(Number(median[1])), Upper: new(Number(median[2]))})
	}
}

func recordLogrank(r *Record, f logrankFit) {
	r.Tests = []TestRecord{{"logrank", Number(f.ChiSquare), f.DF, Number(f.P)}}
	for k, name := range f.Model.Groups.Keys {
		r.Groups = append(r.Groups, GroupRecord{Name: name, N: f.Result.N[k], Events: Number(f.Observed[k]), Expected: new(Number(f.Expected[k]))})
	}
}

func recordCox(r *Record, f coxFit) {
	for i, t := range []cox.Test{f.r.LikelihoodRatio, f.r.Wald, f.r.Score} {
		r.Tests = append(r.Tests, TestRecord{[]string{"lr", "wald", "score"}[i], Number(t.ChiSquare), t.DF, Number(t.P)})
	}
}

func recordLinear(r *Record, f linearFit) {
	for _, point := range f.r.Loop {
		r.Loop = append(r.Loop, termRecords(f.Terms.with(point.Coef, point.Cov)))
	}
}

func recordRank(r *Record, f rankFit) {
	matrix := func(rows [][]float64) [][]Number {
		return collect(rows, func(row []float64) []Number { return collect(row, func(x float64) Number { return Number(x) }) })
	}
	if f.settings.on(optCov) {
		if r.Cov = matrix(f.Terms.matrix()); f.Start != nil {
			r.GehanCov = matrix(f.Start.matrix())
		}
	}
	if f.settings.on(optTrace) {
		r.Path = matrix(f.r.Path)
	}
}

func recordHazard(r *Record, f hazardFit) {
	r.Join, r.Deviance = ifAny(f.arms[0].fit.Basis.Join()), ifAny(f.sum(func(a arm) float64 { return a.fit.Deviance }))
	for _, a := range f.arms {
		r.addIntervals(a.label, a.hazards)
	}
}

func recordLifeTable(r *Record, f lifeFit) {
	for _, a := range f.arms {
		r.addIntervals(a.label, a.hazards)
	}
}

func (r *Record) addIntervals(group string, h hazards) {
	estimates, _ := h.estimates() // a model in continuous time has none
	t, se := h.table, func(v hazard.Value) Number { return Number(standardError(v, h.penalised)) }
	for i, e := range estimates {
		r.Intervals = append(r.Intervals, IntervalRecord{group, Number(t.Breaks[i]), Number(t.Breaks[i+1]), t.AtRisk[i], t.Events[i], t.Lost[i],
			Number(e.Hazard.Value), se(e.Hazard), Number(e.Survival.Value), se(e.Survival)})
	}
}
