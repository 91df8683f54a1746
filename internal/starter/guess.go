package starter

import (
	"bytes"
	"context"
	_ "embed" // the template
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"reprise/internal/datafile"
	"reprise/internal/diag"
	"reprise/internal/expr"
	"reprise/internal/method"
	"reprise/internal/phrase"
	"reprise/internal/project"
	"reprise/internal/table"
)

//go:embed data.yaml.tmpl
var dataTemplate string

// plan is what the template needs.
type plan struct {
	Title, File, Columns, Time string
	// Reading holds the keys that say how to read the file.
	Reading, Guesses []string
	// Curve and Model are formulas, and Terms the model's terms.
	Curve, Model string
	Terms        []string
}

// FromData returns a script made from a file's own columns. It fits each model
// as it goes, so the script is known to run.
func FromData(ctx context.Context, path string, opts datafile.Options) (*Kit, error) {
	raw, err := project.ReadFile(path, datafile.MaxBytes)
	if err != nil {
		return nil, err
	}
	t, err := datafile.Read(path, raw, opts)
	if err != nil {
		return nil, err
	}
	name := filepath.Base(path)
	p := &plan{Title: "An audit of " + name, File: name, Columns: oneLine(phrase.Some(t.Names(), 30)), Reading: readingKeys(opts)}
	if err := p.choose(ctx, t); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	var text bytes.Buffer
	tmpl := template.Must(template.New("").Delims("<<", ">>").Funcs(template.FuncMap{"quote": strconv.Quote}).Parse(dataTemplate))
	err = tmpl.Execute(&text, p)
	return &Kit{Script: scriptName, Guesses: p.Guesses, files: []file{{scriptName, text.Bytes()}, {name, raw}}}, err
}

func oneLine(s string) string { return strings.Join(strings.Fields(phrase.Printable(s)), " ") }

func readingKeys(opts datafile.Options) []string {
	var keys []string
	add := func(key string, list bool, values ...string) {
		var quoted []string
		for _, v := range values {
			if v != "" {
				quoted = append(quoted, strconv.Quote(v))
			}
		}
		if text := strings.Join(quoted, ", "); list && text != "" {
			keys = append(keys, key+": ["+text+"]")
		} else if text != "" {
			keys = append(keys, key+": "+text)
		}
	}
	add("missing", true, opts.Missing...)
	add("text", true, opts.Text...)
	add("sheet", false, opts.Sheet)
	add("decimal", false, opts.Decimal)
	add("separator", false, opts.Separator)
	add("encoding", false, opts.Encoding)
	if opts.Skip > 0 {
		keys = append(keys, "skip: "+strconv.Itoa(opts.Skip))
	}
	return keys
}

var (
	timeName   = regexp.MustCompile(`(?i)time|days|weeks|months|surv|follow|duration|^(t|os|pfs|dfs|fu|stop|years?)$`)
	statusName = regexp.MustCompile(`(?i)stat|event|dea[dt]|died|cens|fail|relapse|recur|outcome|delta`)
	idName     = regexp.MustCompile(`(?i)^(|x|no\.?|n|row\w*|patient|subject|case|inst|start|.*[_. ]id|p?id|.*name)$`)
	groupName  = regexp.MustCompile(`(?i)arm|group|treat|trt|rx|therapy`)
)

// levels lists a column's values if it has no more than most of them.
func levels(c *table.Column, most int) []string {
	v, err := expr.Frame{Table: &table.Table{Columns: []*table.Column{c}}}.Member(c.Name)
	if err != nil {
		return nil
	}
	text, err := expr.AsText(v)
	if used := text.Used(); err == nil && len(used) <= most {
		return used
	}
	return nil
}

// find returns the first column that fits and has a telling name, or else the first that fits.
func find(columns []*table.Column, name *regexp.Regexp, fits func(*table.Column) bool) (c *table.Column, named bool) {
	fitting := slices.DeleteFunc(slices.Clone(columns), func(c *table.Column) bool { return !fits(c) })
	if i := slices.IndexFunc(fitting, func(c *table.Column) bool { return name.MatchString(c.Name) }); i >= 0 {
		return fitting[i], true
	}
	return append(fitting, nil)[0], false
}

func (p *plan) choose(ctx context.Context, t *table.Table) error {
	for _, c := range t.Columns {
		if c.Problem != nil && (timeName.MatchString(c.Name) || statusName.MatchString(c.Name)) {
			return c.Problem
		}
	}
	columns := slices.DeleteFunc(slices.Clone(t.Columns), func(c *table.Column) bool {
		return c.Problem != nil || idName.MatchString(c.Name) || strings.ContainsAny(c.Name, "`\n")
	})
	time, named := find(columns, timeName, func(c *table.Column) bool {
		return c.Num != nil && levels(c, 2) == nil && !slices.ContainsFunc(c.Num, func(x float64) bool { return x < 0 || math.IsInf(x, 0) })
	})
	if time == nil {
		return fmt.Errorf("no column can be the time, which needs numbers that are not negative; the columns are %s", p.Columns)
	} else if !named {
		p.Guesses = append(p.Guesses, fmt.Sprintf("no column is named like a time, so %s was taken", oneLine(time.Name)))
	}
	columns = slices.DeleteFunc(columns, func(c *table.Column) bool { return c == time })
	p.Time = time.Name
	response, status := p.response(ctx, t, time, columns)
	columns = slices.DeleteFunc(columns, func(c *table.Column) bool { return c == status })
	p.Curve = response + " ~ 1"
	if group, named := find(columns, groupName, func(c *table.Column) bool { return len(levels(c, 5)) > 1 }); named {
		p.Curve = response + " ~ " + expr.Quote(group.Name)
		columns = append([]*table.Column{group}, slices.DeleteFunc(columns, func(c *table.Column) bool { return c == group })...)
	}
	if _, err := try(ctx, "km", p.Curve, t); err != nil {
		return err
	}
	p.addCovariates(ctx, t, response, columns)
	return nil
}

// response returns the left side of the formulas, and the status column in it.
func (p *plan) response(ctx context.Context, t *table.Table, time *table.Column, columns []*table.Column) (string, *table.Column) {
	status, named := find(columns, statusName, func(c *table.Column) bool { return levels(c, 4) != nil })
	if status == nil || time.Plus != nil && !named {
		if time.Plus == nil {
			p.Guesses = append(p.Guesses, "no column looks like a status, so every time is taken as an event")
		}
		return "Surv(" + expr.Quote(time.Name) + ")", nil
	}
	if !named {
		p.Guesses = append(p.Guesses, fmt.Sprintf("no column is named like a status, so %s was taken", oneLine(status.Name)))
	}
	response := fmt.Sprintf("Surv(%s, %s)", expr.Quote(time.Name), expr.Quote(status.Name))
	if _, err := try(ctx, "km", response+" ~ 1", t); err != nil && len(levels(status, 4)) > 0 {
		codes := levels(status, 4)
		event := codes[len(codes)-1]
		if status.Text != nil {
			event = strconv.Quote(event)
		}
		p.Guesses = append(p.Guesses, oneLine(fmt.Sprintf("%s has the values %s; %s was taken as the event", status.Name, phrase.List(codes), event)))
		response = fmt.Sprintf("Surv(%s, %s == %s)", expr.Quote(time.Name), expr.Quote(status.Name), event)
	}
	return response, status
}

// addCovariates takes the first few columns with which the model still fits cleanly.
func (p *plan) addCovariates(ctx context.Context, t *table.Table, response string, columns []*table.Column) {
	const most, mostTried = 4, 20
	var chosen []string
	for _, c := range columns[:min(len(columns), mostTried)] {
		if len(chosen) == most || c.Text != nil && levels(c, 6) == nil {
			continue
		}
		with := append(slices.Clone(chosen), expr.Quote(c.Name))
		formula := response + " ~ " + strings.Join(with, " + ")
		if fit, err := try(ctx, "cox", formula, t); err == nil && fit.Converged() && len(fit.Warnings) == len(fit.Model.Warnings) && 2*fit.N() > t.Rows {
			chosen, p.Model, p.Terms = with, formula, nil
			for _, name := range fit.Terms.Names {
				p.Terms = append(p.Terms, oneLine(name))
			}
		}
	}
	width := 0
	for _, term := range p.Terms {
		width = max(width, len([]rune(term)))
	}
	for i, term := range p.Terms {
		p.Terms[i] = fmt.Sprintf("%-*s", width, term)
	}
}

func try(ctx context.Context, name, formula string, t *table.Table) (*method.Fit, error) {
	m, err := method.Find(name)
	if err != nil {
		return nil, err
	}
	spec := &method.Spec{Method: m}
	if err := spec.SetFormula(formula, diag.Pos{}); err != nil {
		return nil, err
	}
	return spec.Fit(ctx, t, nil, method.Run{})
}
