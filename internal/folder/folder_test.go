package folder

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"reprise/internal/audit"
	"reprise/internal/project"
	"reprise/internal/rerun"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// contents renders the example script as Markdown.
func contents(t *testing.T) *Contents {
	t.Helper()
	p, err := project.Load("../../testdata/example.yaml", nil)
	must(t, err)
	r, err := rerun.Run(t.Context(), p, rerun.Options{})
	must(t, err)
	c, err := Render(r, Style{Formats: []string{"md"}, Paper: "a4"})
	must(t, err)
	return c
}

func write(t *testing.T, dir string, c *Contents) error {
	t.Helper()
	out, err := OpenOut(dir)
	must(t, err)
	return errors.Join(out.Write("example", c), out.Close())
}

// rewrite changes a JSON file of a folder.
func rewrite[T any](t *testing.T, path string, change func(*T)) {
	t.Helper()
	var v T
	text, err := os.ReadFile(path)
	must(t, errors.Join(err, json.Unmarshal(text, &v)))
	change(&v)
	text, err = json.Marshal(v)
	must(t, errors.Join(err, os.WriteFile(path, text, 0o644)))
}

// Each folder here has a manifest that agrees with its files, so only the rerun can tell.
func TestRerunSeesWhatHashesCannot(t *testing.T) {
	c := contents(t)
	for _, test := range []struct {
		name    string
		factor  float64
		program string
		fault   string
	}{
		{"other words from this build", 1, thisBuild().Program, "report.md: the rerun gives other bytes"},
		{"other words from another build", 1, "another", ""},
		{"other last bits", 1 + 1e-12, thisBuild().Program, ""},
		{"another number", 1 + 1e-4, "another", "claim age: the computed value was"},
	} {
		t.Run(test.name, func(t *testing.T) {
			parent := t.TempDir()
			must(t, write(t, parent, c))
			dir := filepath.Join(parent, "example")
			must(t, os.WriteFile(filepath.Join(dir, "report.md"), []byte("Other words."), 0o644))
			rewrite(t, filepath.Join(dir, AuditJSON), func(r *audit.Record) { *r.Claims[1].Computed *= test.factor })
			rewrite(t, filepath.Join(dir, ManifestJSON), func(m *Manifest) {
				m.Program = test.program
				for i, e := range m.Files {
					data, err := os.ReadFile(filepath.Join(dir, e.Path))
					must(t, err)
					m.Files[i] = Entry{e.Path, len(data), project.Hash(data)}
				}
			})
			v, err := Verify(t.Context(), dir, nil, rerun.Options{})
			must(t, err)
			faults := strings.Join(v.Faults, "\n")
			if !strings.Contains(faults, test.fault) || test.fault == "" && (faults != "" || !slices.Contains(v.Unlike, "report.md")) {
				t.Errorf("the faults are %q and the unlike files %q; want the fault %q", faults, v.Unlike, test.fault)
			}
		})
	}
}

func TestLaterFormatAsksForAnUpgrade(t *testing.T) {
	dir := t.TempDir()
	must(t, write(t, dir, contents(t)))
	rewrite(t, filepath.Join(dir, "example", ManifestJSON), func(m *Manifest) { m.Format++ })
	if _, err := Verify(t.Context(), filepath.Join(dir, "example"), nil, rerun.Options{}); !errors.Is(err, ErrNewer) {
		t.Errorf("the error is %v", err)
	}
}

func TestManifestReachesNothingOutsideItsFolder(t *testing.T) {
	dir, c, own := t.TempDir(), contents(t), []byte("the user's own")
	must(t, errors.Join(write(t, dir, c), os.WriteFile(filepath.Join(dir, "own.txt"), own, 0o644)))
	rewrite(t, filepath.Join(dir, "example", ManifestJSON), func(m *Manifest) {
		m.Files = append(m.Files, Entry{"../own.txt", len(own), project.Hash(own)})
	})
	v, err := Verify(t.Context(), filepath.Join(dir, "example"), nil, rerun.Options{})
	if must(t, err); len(v.Faults) != 1 || !strings.Contains(v.Faults[0], "inside the folder") {
		t.Errorf("the faults are %q", v.Faults)
	}
	must(t, write(t, dir, c))
	if _, err := os.Stat(filepath.Join(dir, "own.txt")); err != nil {
		t.Errorf("the next run removed the user's file: %v", err)
	}
}

func TestNothingIsWrittenThroughALink(t *testing.T) {
	dir, outside := t.TempDir(), t.TempDir()
	if err := os.Symlink(outside, filepath.Join(dir, "example")); err != nil {
		t.Skip(err)
	}
	err := write(t, dir, contents(t))
	if entries, _ := os.ReadDir(outside); err == nil || len(entries) > 0 {
		t.Errorf("the error is %v, and %d files were written outside", err, len(entries))
	}
}
