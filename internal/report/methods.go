package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"reprise/internal/claims"
	"reprise/internal/doc"
	"reprise/internal/phrase"
	"reprise/internal/project"
	"reprise/internal/script"
	"reprise/internal/version"
)

// computations says what each name in the script stands for, so that a reader
// on paper can follow any value back as one on a screen can.
func (b *builder) computations() {
	start := len(b.blocks)
	b.heading(2, "", "How the values were computed")
	b.dataSets()
	b.fits()
	b.simulations()
	b.expressions()
	if len(b.blocks) == start+1 {
		b.blocks = b.blocks[:start]
	}
}

// addRows adds a table if it has any rows.
func (b *builder) addRows(t *doc.Table) {
	if len(t.Rows) > 0 {
		b.add(t)
	}
}

// lines sets each part on a line of its own.
func lines(parts ...doc.Inline) doc.Cell {
	var cell doc.Cell
	for i, part := range parts {
		if i > 0 {
			cell.Text = append(cell.Text, doc.Break{})
		}
		cell.Text = append(cell.Text, part)
	}
	return cell
}

func (b *builder) dataSets() {
	t := &doc.Table{Columns: []doc.Column{stub("Data set"), figuresOf("Rows"), words("Made from")}}
	for _, e := range b.script.Data {
		data := b.audit.Session.Data(e.Name.Value)
		if data == nil {
			t.Rows = append(t.Rows, doc.Row{Cells: []doc.Cell{literal(e.Name.Value), text("–"), text("Absent.")}})
			continue
		}
		parts := []doc.Inline{doc.Literal(e.Value.From.Text)}
		if data.File != nil {
			parts[0] = doc.Literal(data.File.Name)
		}
		for _, step := range data.Steps {
			parts = append(parts, doc.Text(step))
		}
		parts = append(parts, definitions(e.Value.Derive)...)
		t.Rows = append(t.Rows, doc.Row{Cells: []doc.Cell{literal(e.Name.Value), text(phrase.Int(data.Table.Rows)), lines(parts...)}})
	}
	b.addRows(t)
}

func definitions(m script.Map[script.Expr]) []doc.Inline {
	var parts []doc.Inline
	for _, e := range m {
		parts = append(parts, doc.Literal(e.Name.Value+" = "+e.Value.Text))
	}
	return parts
}

func (b *builder) fits() {
	t := &doc.Table{Columns: []doc.Column{stub("Fit"), words("Model"), figuresOf("Rows"), figuresOf("Events"), words("Outcome")}}
	var codings []string
	for _, e := range b.script.Fits {
		on := e.Value.Method.Value + " on " + e.Value.Data.Text
		if e.Value.Where.Given() {
			on += " where " + e.Value.Where.Text
		}
		parts := []doc.Inline{doc.Text(on), doc.Literal(modelText(&e.Value.Model))}
		cells := []doc.Cell{text("–"), text("–"), text("not run")}
		if fit := b.audit.Session.Fit(e.Name.Value); fit != nil {
			outcome := "computed directly"
			if fit.Iterations >= 0 {
				outcome = fmt.Sprintf("%s (%s)", fit.Status, phrase.Count(fit.Iterations, "step"))
			}
			if fit.Model.Dropped != "" {
				parts = append(parts, doc.Text(fit.Model.Dropped))
			}
			if codings = append(codings, fit.Model.Coding); fit.Model.Coding != codings[0] {
				parts = append(parts, doc.Text("status: "+fit.Model.Coding))
			}
			cells = []doc.Cell{text(phrase.Int(fit.N())), text(phrase.Int(fit.Events)), text(outcome)}
		}
		t.Rows = append(t.Rows, doc.Row{Cells: append([]doc.Cell{literal(e.Name.Value), lines(parts...)}, cells...)})
	}
	if codings != nil {
		t.Notes = append(t.Notes, doc.Words("Status, unless stated: "+codings[0]+"."))
	}
	b.addRows(t)
}

func (b *builder) simulations() {
	rules := map[string]string{"": "left out", "drop": "left out", "replace": "replaced by new samples", "keep": "kept where they gave an estimate"}
	t := &doc.Table{Columns: []doc.Column{stub("Simulation"), words("Design")}}
	for _, e := range b.script.Simulations {
		study, spec := b.audit.Session.Study(e.Name.Value), e.Value
		if study == nil {
			continue
		}
		tried, failed := study.Counts()
		parts := []doc.Inline{doc.Text(fmt.Sprintf("%s, each with %s of size %s. Of %s, %s did not converge, and those were %s.",
			phrase.Count(study.Designs(), "design"), phrase.Count(spec.Replicates, "sample"), spec.N.Text,
			phrase.Count(tried, "fit"), phrase.Int(failed), rules[spec.Nonconverged.Value]))}
		parts = append(parts, definitions(spec.Columns)...)
		for _, fit := range spec.Fits {
			parts = append(parts, doc.Literal(fmt.Sprintf("%s: %s, %s", fit.Name.Value, fit.Value.Method.Value, modelText(fit.Value))))
		}
		parts = append(parts, definitions(spec.Summaries)...)
		t.Rows = append(t.Rows, doc.Row{Cells: []doc.Cell{literal(e.Name.Value), lines(parts...)}})
	}
	b.addRows(t)
}

// expressions lists the named values, and the expression of each column and single claim.
func (b *builder) expressions() {
	t := &doc.Table{Columns: []doc.Column{stub("Where"), words("Expressions")}}
	add := func(where doc.Inline, parts []doc.Inline) {
		if parts != nil {
			t.Rows = append(t.Rows, doc.Row{Cells: []doc.Cell{{Text: []doc.Inline{where}}, lines(parts...)}})
		}
	}
	add(doc.Text("Throughout"), definitions(b.script.Values))
	for _, block := range b.script.Report {
		var parts []doc.Inline
		if sheet := b.audit.Set.Sheets[block.Table]; sheet != nil {
			for j, column := range sheet.Spec.Columns {
				if column.Value.Given() {
					parts = append(parts, doc.Literal(sheet.ColumnIDs[j]+" = "+column.Value.Text))
				}
			}
			add(exhibitRef(sheet.ID, sheet.Spec.Exhibit), append(parts, rowDefinitions(sheet)...))
		} else if list := b.audit.Set.Lists[block.Claims]; list != nil {
			for _, c := range list.Claims {
				parts = append(parts, doc.Literal(c.ID+" = "+c.Value.Text))
			}
			add(exhibitRef(list.ID, block.Claims.Exhibit), parts)
		}
	}
	b.addRows(t)
}

// rowDefinitions gives a line for each row that has variables or expressions of its own.
func rowDefinitions(sheet *claims.Sheet) []doc.Inline {
	var parts []doc.Inline
	for _, row := range sheet.Rows {
		if row.Spec == nil {
			continue
		}
		var own []string
		for _, e := range slices.Concat(row.Spec.Variables, row.Spec.Values) {
			own = append(own, e.Name.Value+" = "+e.Value.Text)
		}
		if own != nil {
			parts = append(parts, doc.Literal("row "+row.ID+": "+strings.Join(own, "; ")))
		}
	}
	return parts
}

// exhibitRef shows the exhibit's label, or else where the paper has it.
func exhibitRef(id string, e script.Exhibit) doc.Inline {
	if e.Caption.Given() {
		return &doc.Ref{Target: id}
	}
	return &doc.Ref{Target: id, Text: cmp.Or(e.At.Value, "Results")}
}

func (b *builder) provenance() {
	b.heading(2, "provenance", "Provenance")
	b.paragraph(doc.Text(fmt.Sprintf("Made by reprise %s with seed %d. The report’s folder holds the script, the data that may be passed on, "+
		"and a manifest of hashes; ", version.Release, b.audit.Session.Seed)), doc.Literal("reprise verify"), doc.Text(" reruns it."))
	t := &doc.Table{Columns: []doc.Column{stub("File"), words("Source and SHA-256")}}
	for _, in := range b.audit.Session.Inputs() {
		var about []doc.Inline
		var remarks []string
		i := slices.IndexFunc(b.script.Data, func(e script.Entry[script.DataSet]) bool {
			return in.Origin == project.Replaced && e.Name.Value == in.Key || in.Origin != project.Replaced && e.Value.File.Value == in.Key
		})
		if i >= 0 && (in.Origin != project.Replaced || b.script.Data[i].Value.Optional) {
			about = b.inlines(b.script.Data[i].Value.Source)
		}
		switch in.Origin {
		case project.Replaced:
			remarks = append(remarks, "Given for the data set "+in.Key+" on the command line.")
		case project.Bundled:
			remarks = append(remarks, "Bundled with reprise.")
		}
		if !in.Shared {
			remarks = append(remarks, "Not passed on with this report.")
		}
		if about != nil && remarks != nil {
			about = append(about, doc.Text(" "))
		}
		if about = append(about, doc.Text(strings.Join(remarks, " "))); doc.Plain(about) != "" {
			about = append(about, doc.Break{})
		}
		t.Rows = append(t.Rows, doc.Row{Cells: []doc.Cell{literal(in.Name), {Text: append(about, doc.Literal(in.SHA256))}}})
	}
	b.addRows(t)
}
