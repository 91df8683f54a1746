package method

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"reprise/internal/expr"
	"reprise/internal/table"
)

// warnLookalikes warns of a text column in which one word seems to be spelt in
// two ways, since each spelling is a level of its own.
func (f *Fit) warnLookalikes(data *table.Table) {
	status := f.Spec.Formula.Status()
	for _, name := range f.Spec.Formula.Columns() {
		c := data.Column(name)
		if c == nil || c.Text == nil || status != nil && name == expr.NameOf(status) { // a status is read in any case
			continue
		}
		seen := map[string]string{}
		for _, word := range (expr.Text{V: c.Text}).Used() {
			folded := strings.TrimRight(strings.ToLower(norm.NFKC.String(word)), ".,;")
			if other, taken := seen[folded]; taken {
				f.warnf("%s has both %q (first in %s) and %q (first in %s), which count as two values; if they are one, spell them alike", c.Name,
					other, data.NameRows([]int{slices.Index(c.Text, other)}), word, data.NameRows([]int{slices.Index(c.Text, word)}))
				break
			}
			seen[folded] = word
		}
	}
}

// warnInfinite warns of the flagged terms, whose coefficients have no finite
// best value, and of the others that rest on one row.
func (f *Fit) warnInfinite(names []string, infinite []bool) {
	for j, name := range names {
		if j < len(infinite) && infinite[j] {
			f.warnf("the coefficient of %s may be infinite, as when a group has no events or an indicator is set for one row; "+
				"its estimate, standard error and Wald test mean nothing", name)
		} else if column := j - (len(names) - len(f.Model.X)); column >= 0 { // an intercept comes first
			if row := loneRow(f.Model.X[column]); row >= 0 {
				f.warnf("%s is set for %s alone, so its coefficient rests on one time and would be infinite if that were censored; "+
					"its standard error and Wald test mean little", name, f.Model.NameRows([]int{row}))
			}
		}
	}
}

// loneRow returns the only row in which x is not zero, or -1.
func loneRow(x []float64) int {
	set := func(v float64) bool { return v != 0 }
	row := slices.IndexFunc(x, set)
	if row < 0 || slices.ContainsFunc(x[row+1:], set) {
		return -1
	}
	return row
}
