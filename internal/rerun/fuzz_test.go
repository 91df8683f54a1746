package rerun_test

import (
	"context"
	"errors"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"reprise/internal/budget"
	"reprise/internal/folder"
	"reprise/internal/project/projecttest"
	"reprise/internal/rerun"
)

const fuzzData = "id,time,status,age,t5,arm\n1,15,1,54,1.11,A\n2,3,1,40,1.66,B\n3,46,0,42,0.61,A\n4,623,1,51,NA,B\n" +
	"5,126,0,48,0.36,A\n6,64,1,54,1.89,B\n7,1350,1,54,0.87,A\n8,23,1,56,2.05,B\n9,279,0,49,1.12,A\n10,1024,1,43,1.13,B\n"

// survives runs a script as check and report do. Any outcome will do but a panic.
func survives(t *testing.T, script string) {
	limits := budget.Limits{Timeout: 2 * time.Second}
	_, err := budget.Run(t.Context(), limits, func(ctx context.Context) (*folder.Contents, error) {
		r, err := rerun.Run(ctx, projecttest.New(script, fuzzData), rerun.Options{Jobs: 1})
		if err != nil {
			return nil, err
		}
		r.Audit.Failures(true)
		r.Warnings()
		return folder.Render(ctx, r, folder.Style{Formats: []string{"md"}})
	})
	if _, panicked := errors.AsType[*budget.Fault](err); panicked {
		t.Fatalf("%v\n%s", err, script)
	}
}

// manualScripts returns the first example of the manual, alone and with each of the others that adds to it.
func manualScripts(f *testing.F) []string {
	page, err := os.ReadFile("../../docs/script.md")
	if err != nil {
		f.Fatal(err)
	}
	text := strings.NewReplacer("stanford.csv", projecttest.DataFile, "replicates: 200", "replicates: 4", "\r", "").Replace(string(page))
	blocks := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllStringSubmatch(text, -1)
	base, _, _ := strings.Cut(blocks[0][1], "report:")
	scripts := []string{blocks[0][1]}
	for _, block := range blocks[1:] {
		scripts = append(scripts, base+block[1])
	}
	return scripts
}

func FuzzScript(f *testing.F) {
	for _, script := range manualScripts(f) {
		f.Add(script)
	}
	for _, designs := range []string{"{size: []}", "size", "[]", "{}", "[{}]", `"size\n"`, "{a: [1, 2], b: []}",
		"{a: &x [0,1,2,3,4,5,6,7,8,9], b: *x, c: *x, d: *x, e: *x}"} {
		f.Add("reprise: 2\nsimulations:\n  s: {designs: " + designs + ", n: 5, replicates: 2, columns: {t: exponential(1)}, summaries: {m: mean(mean(t))}}\n" +
			"report: [{table: {rows: s.table, columns: [m]}}]\n")
	}
	f.Fuzz(survives)
}

func FuzzGrid(f *testing.F) {
	shapes := []string{
		"labels: {k: K}", "labels: {k: K, j: J}", "labels: {k: K}\n      blocks: 2", "rows: km.groups",
		"rows: [{section: S, label: A}, B]\n      footer: [{label: Total, values: {n: km.n}}]", "rows: later", "skip: None.",
	}
	for shape := range shapes {
		f.Add(uint8(shape), "A 5 (1.5–NR)\nB ? <0.001 −2e3*\nTotal 10 . .")
		f.Add(uint8(shape), "1 2 3 4 5 6 7 8\n9–11 0.5% 1,234 NE")
	}
	f.Fuzz(func(t *testing.T, shape uint8, grid string) {
		survives(t, `reprise: 2
data: {d: data.csv, later: {optional: true, get: Ask.}}
fits: {km: {method: km, data: d, formula: "Surv(time, status) ~ arm"}}
report:
  - table:
      id: t
      `+shapes[int(shape)%len(shapes)]+`
      columns: [{id: n, value: km.n}, {id: low, value: km.A.median_lower}, {id: high, value: km.A.median_upper}]
      published: |
        `+strings.ReplaceAll(grid, "\n", "\n        ")+`
  - figure: {layers: [points: {x: published("t").n, y: computed("t").n}]}
`)
	})
}
