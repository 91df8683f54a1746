package projecttest

import (
	"strings"
	"testing"

	"reprise/internal/audit"
	"reprise/internal/rerun"
)

// Run runs a script that must have no error.
func Run(t testing.TB, script, csv string) *rerun.Result {
	t.Helper()
	r, err := rerun.Run(t.Context(), New(script, csv), rerun.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// Refuse runs a script that must give an error with all of the wanted texts.
func Refuse(t testing.TB, script, csv string, wanted ...string) {
	t.Helper()
	_, err := rerun.Run(t.Context(), New(script, csv), rerun.Options{})
	for _, want := range wanted {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error with %q, got: %v", want, err)
		}
	}
}

// Claim returns the result for the claim with that id.
func Claim(t testing.TB, r *rerun.Result, id string) *audit.Result {
	t.Helper()
	for _, result := range r.Audit.Results {
		if result.ID == id {
			return result
		}
	}
	t.Fatalf("there is no claim %q", id)
	return nil
}
