package hazard_test

import (
	"context"
	"encoding/csv"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"reprise/data"
	"reprise/estimators/hazard"
	"reprise/estimators/surv"
)

// must unwraps a result whose error would be a fault in the test's own setting up.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func fit(m *hazard.Model, b hazard.Basis) *hazard.Fit { return must(m.Fit(context.Background(), b)) }

func logistic(d surv.Data, breaks []float64) *hazard.Model {
	return must(hazard.Logistic(d, breaks, hazard.LogisticOptions{}))
}

// near checks got against want to within an absolute tolerance.
func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(got == want || math.Abs(got-want) <= tolerance || math.IsNaN(got) && math.IsNaN(want)) {
		t.Errorf("%s: got %.10g, want %.10g", what, got, want)
	}
}

// headNeck returns an arm of the head-and-neck study in months, with Efron's breaks.
func headNeck(arm string) (d surv.Data, breaks []float64) {
	for _, row := range must(csv.NewReader(must(data.Files.Open("head_neck.csv"))).ReadAll()) {
		if row[0] == arm {
			d.Time = append(d.Time, must(strconv.ParseFloat(row[1], 64))/30.438)
			d.Event = append(d.Event, row[2] == "1")
		}
	}
	if arm == "A" {
		return d, must(hazard.EqualBreaks(d.Time, 1))
	}
	breaks = []float64{0}
	for _, run := range []struct{ width, to float64 }{{0.5, 9}, {1, 27}, {2, 77}} {
		for end := breaks[len(breaks)-1] + run.width; end <= run.to; end += run.width {
			breaks = append(breaks, end)
		}
	}
	return d, breaks
}

// simulate draws censored log-normal times that depend on so many covariates.
func simulate(seed uint64, n, covariates int) surv.Data {
	rng := rand.New(rand.NewPCG(seed, 1988))
	d := surv.Data{X: make([][]float64, covariates)}
	for range n {
		life, loss := math.Exp(2+rng.NormFloat64()), 40*rng.Float64()
		for k := range d.X {
			z := rng.NormFloat64()
			d.X[k], life = append(d.X[k], z), life*math.Exp(0.3*z)
		}
		d.Time, d.Event = append(d.Time, min(life, loss)), append(d.Event, life <= loss)
	}
	return d
}
