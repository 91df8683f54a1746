package kernel_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"reprise/estimators/internal/kernel"
	"reprise/estimators/internal/linalg"
	"reprise/estimators/internal/reference"
)

func TestExp(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	x := []float64{0, -699.9, 699.9, -745, 710, math.Inf(-1), math.NaN()}
	for range 50_000 {
		x = append(x, math.Ldexp(rng.NormFloat64(), rng.IntN(20)-11))
	}
	got := make([]float64, len(x))
	kernel.Exp(got, x)
	for i, v := range x {
		reference.Close(t, "exp", 1e-15, got[i:i+1], math.Exp(v))
	}
}

func TestProductsOfAnyWidth(t *testing.T) {
	const from, rows = 3, 17
	for p := range 10 {
		d := reference.Weibull(1, from+rows, p)
		w, coef := d.Time[:rows], d.Time[:p]
		got, want := kernel.NewSums(p), kernel.NewSums(p)
		combined, wantCombined := make([]float64, rows), make([]float64, rows)
		kernel.AddDots(got.Score, d.X, from, w)
		kernel.AddGram(got.Info, d.X, from, w)
		kernel.AddCombination(combined, d.X, from, coef)
		for j, x := range d.X {
			want.Score[j] = linalg.Dot(w, x[from:])
			for i, v := range x[from:] {
				wantCombined[i] += coef[j] * v
				for k := range j + 1 {
					want.Info[j][k] += w[i] * v * d.X[k][from+i]
				}
			}
		}
		reference.Close(t, "dots", 1e-12, got.Score, want.Score...)
		reference.Close(t, "gram", 1e-12, reference.Flat(got.Info), reference.Flat(want.Info)...)
		reference.Close(t, "combination", 1e-12, combined, wantCombined...)
	}
}
