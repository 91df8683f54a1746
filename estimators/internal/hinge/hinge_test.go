package hinge

import (
	"math"
	"testing"

	lt "reprise/estimators/internal/lineartest"
)

// distances returns Σ |v − z| for z in [−radius, radius].
func distances(radius float64, values ...float64) *Problem {
	p := New(1, 1)
	p.Radius, p.Level, p.Jitter = radius, 1e-12, 1e-14
	for _, v := range values {
		p.Add([]float64{1}, v, 1)
		p.Add([]float64{-1}, -v, 1)
	}
	return p
}

func TestMedians(t *testing.T) {
	for _, c := range []struct {
		name    string
		problem *Problem
		z       float64
		held    bool
	}{
		{"odd", distances(100, 9, 1, 4, 7, 2), 4, false},
		{"beyond the box", distances(3, 9, 1, 4, 7, 2), 3, true},
		{"even, where the nearer end is taken", distances(100, 1, 4, 7, 9), 4, false},
	} {
		z := []float64{0}
		got, ok := c.problem.Minimise(z)
		if !ok || z[0] != c.z || got.Held != c.held {
			t.Errorf("%s: got %v at %v, want %v", c.name, got, z, c.z)
		}
	}
}

// The greatest x + y with x + 2y ≤ 4 and 3x + y ≤ 6 is where both bind. Each
// constraint is there many times over, so that the vertex is degenerate.
func TestConstraints(t *testing.T) {
	p := New(2, 2)
	p.Radius, p.Level, p.Jitter = 10, 1e-12, 1e-14
	p.Linear[0], p.Linear[1] = -1, -1
	for k := 1.0; k <= 50; k++ {
		p.Add([]float64{-k, -2 * k}, -4*k, math.Inf(1))
		p.Add([]float64{-3 * k, -k}, -6*k, math.Inf(1))
	}
	z := []float64{0, 0}
	if got, ok := p.Minimise(z); !ok || got.Held || got.Rise <= 0 {
		t.Errorf("got %+v, %v", got, ok)
	}
	lt.Near(t, "vertex", z, []float64{1.6, 1.2}, 1e-15)
}

func TestNoMinimum(t *testing.T) {
	p := New(1, 0)
	p.Linear[0] = -1
	if _, ok := p.Minimise([]float64{0}); ok {
		t.Error("a falling line has a minimum")
	}
}
