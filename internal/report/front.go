package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"reprise/internal/audit"
	"reprise/internal/doc"
	"reprise/internal/phrase"
	"reprise/internal/verdict"
)

// front is the first page: the outcome, what needs attention, and the way to the rest.
func (b *builder) front() {
	if len(b.audit.Results) > 0 {
		outcome := &doc.Outcome{Passed: len(b.audit.Failures(false)) == 0, Sentence: doc.Words(Sentence(b.audit))}
		for _, v := range verdict.All() {
			outcome.Counts = append(outcome.Counts, doc.Count{Verdict: v, N: b.audit.Count(v)})
		}
		b.add(outcome)
	}
	b.add(b.prose(b.script.Summary)...)
	b.attention()
	b.warnings()
	b.add(&doc.Contents{})
	b.overview()
}

// Sentence gives an audit's outcome in one sentence.
func Sentence(a *audit.Audit) string {
	verbs := map[verdict.Verdict][2]string{
		verdict.Match: {"matches", "match"}, verdict.WithinNoise: {"is within Monte Carlo error", "are within Monte Carlo error"},
		verdict.Close: {"is close", "are close"}, verdict.Explained: {"is explained by a reading", "are explained by a reading"},
		verdict.Differs: {"differs", "differ"}, verdict.Unchecked: {"could not be checked", "could not be checked"},
	}
	var parts []string
	for _, v := range verdict.All() {
		if n := a.Count(v); n > 0 {
			parts = append(parts, phrase.Int(n)+" "+phrase.Plural(n, verbs[v][0], verbs[v][1]))
		}
	}
	sentence := fmt.Sprintf("Of %s, %s", phrase.Count(len(a.Results), "published value"), phrase.List(parts))
	if n := len(a.Failures(false)); n > 0 {
		return fmt.Sprintf("%s; the audit fails on %s.", sentence, phrase.Count(n, "point"))
	}
	return sentence + "."
}

// Urgent returns the claims that need attention, most urgent first: those that
// fail the audit, then by grade, and last those whose reading was not run.
func Urgent(a *audit.Audit) []*audit.Result {
	urgent := slices.DeleteFunc(slices.Clone(a.Results), func(r *audit.Result) bool { return !r.Disagrees() && r.Grade == "" && r.Fault(false) == "" })
	class := func(r *audit.Result) int {
		switch {
		case r.Fault(false) != "":
			return 0
		case r.Awaits() && !r.Expect.Given():
			return 2
		}
		return 1
	}
	grades := []audit.Grade{audit.Decision, "", audit.Major, audit.Minor}
	size := func(r *audit.Result) float64 { // in printed digits, or in Monte Carlo errors if those are larger
		return r.Published.Gap(r.Own.Value) / math.Max(r.Published.Unit, r.Own.Noise.SE)
	}
	slices.SortStableFunc(urgent, func(x, y *audit.Result) int {
		return cmp.Or(class(x)-class(y), slices.Index(grades, x.Grade)-slices.Index(grades, y.Grade), cmp.Compare(size(y), size(x)))
	})
	return urgent
}

func (b *builder) attention() {
	const shown = 8 // what fits on the first page
	urgent := Urgent(b.audit)
	if len(urgent) == 0 {
		return
	}
	b.heading(2, "", "Values that need attention")
	t := &doc.Table{Columns: []doc.Column{stub("Where"), words("Value"), figuresOf("Published"), figuresOf("Computed"), words("Verdict")}}
	for _, r := range urgent[:min(len(urgent), shown)] {
		status := b.verdictOf(r)
		switch {
		case r.Expect.Given() && !r.Disagrees():
			status = append(status, doc.Text(", but expected to differ"))
		case r.Fault(false) != "":
			status = append(status, doc.Text(", "), doc.Strong(doc.Words("not expected")))
		case r.Awaits():
			status = append(status, doc.Text(", reading not run"))
		}
		t.Rows = append(t.Rows, doc.Row{Cells: append(b.locate(r), b.published(r), b.computed(r, r.Own), doc.Cell{Text: status})})
	}
	if rest := len(urgent) - shown; rest > 0 {
		t.Notes = append(t.Notes, doc.Words(fmt.Sprintf("These are the most serious of %d. The tables below mark the other %d, and audit.csv lists them all.", len(urgent), rest)))
	}
	b.add(t)
}

func (b *builder) warnings() {
	warn := func(subject, name, text string) {
		b.add(&doc.Warning{Text: []doc.Inline{doc.Text(subject + " "), doc.Literal(name), doc.Text(text + ".")}})
	}
	for _, r := range b.audit.Readings {
		if r.Idle() {
			warn("The audit fails because the reading", r.Name, " mends none of the values that it should")
		} else if r.Absent != nil {
			b.add(&doc.Warning{Text: []doc.Inline{doc.Text("The reading "), readingRef(r), doc.Text(fmt.Sprintf(
				" was not run, because its data are not here. %s %s on it.", phrase.Count(len(r.Claims), "value"), phrase.Plural(len(r.Claims), "waits", "wait")))}})
		}
	}
	for _, w := range Warnings(b.audit) {
		warn("In the "+w.Kind, w.Name, ", "+w.Text)
	}
}

// Warning is something about a fit or a simulation that a reader must know.
type Warning struct{ Kind, Name, Text string }

// Warnings lists the warnings of the script as written.
func Warnings(a *audit.Audit) []Warning {
	var warnings []Warning
	add := func(kind, name string, texts []string) {
		for _, text := range texts {
			warnings = append(warnings, Warning{kind, name, text})
		}
	}
	for _, name := range a.Session.Script.Fits.Names() {
		if fit := a.Session.Fit(name); fit != nil {
			add("fit", name, fit.Warnings)
		}
	}
	for _, name := range a.Session.Script.Simulations.Names() {
		if study := a.Session.Study(name); study != nil {
			add("simulation", name, study.Warnings)
		}
	}
	return warnings
}
