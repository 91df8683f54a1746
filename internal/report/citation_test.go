package report

import "testing"

func TestSurnames(t *testing.T) {
	for authors, want := range map[string]string{
		"Cox, D. R.":                              "Cox",
		"Miller, R. and Halpern, J.":              "Miller and Halpern",
		"Koul, H., Susarla, V. and Van Ryzin, J.": "Koul et al.",
		"D. R. Cox & D. Oakes":                    "Cox and Oakes",
		"Kaplan EL, Meier P":                      "Kaplan and Meier",
		"Jin, Z. et al.":                          "Jin et al.",
		"R Core Team":                             "R Core Team",
		"Food and Drug Administration":            "Food and Drug Administration",
		"WHO":                                     "WHO",
	} {
		if got := surnames(authors); got != want {
			t.Errorf("%q gives %q, want %q", authors, got, want)
		}
	}
}
