package smooth_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"reprise/estimators/smooth"
)

func TestAgainstR(t *testing.T) {
	raw, err := os.ReadFile("testdata/supsmu.json")
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct {
		X, Y, Want []float64
		smooth.Options
	}
	if err := json.Unmarshal(raw, &cases); err != nil || len(cases) == 0 {
		t.Fatal("no cases: ", err)
	}
	for k, c := range cases {
		got, err := smooth.Super(c.X, c.Y, c.Options)
		if err != nil {
			t.Fatal(err)
		}
		for i, want := range c.Want {
			if !(math.Abs(got[i]-want) < 1e-8) {
				t.Errorf("case %d, point %d: got %v, want %v", k, i, got[i], want)
				break
			}
		}
	}
}

func scatter(rng *rand.Rand, n int, f func(x float64) float64) (x, y []float64) {
	for range n {
		v := 1e4 + 50*rng.Float64()
		x, y = append(x, v), append(y, f(v))
	}
	return x, y
}

func TestLinesPassUnchanged(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for n := 2; n < 200; n += 7 {
		x, y := scatter(rng, n, func(x float64) float64 { return 3 - 2*x })
		got, err := smooth.Super(x, y, smooth.Options{Bass: float64(n % 10)})
		for i := range y {
			if err != nil || !(math.Abs(got[i]-y[i]) < 1e-6) {
				t.Fatalf("%d points: got %v and %v, want %v", n, got, err, y)
			}
		}
	}
}

func TestBadInput(t *testing.T) {
	two := []float64{1, 2}
	for name, c := range map[string]struct {
		x, y []float64
		opts smooth.Options
	}{
		"empty":        {},
		"lengths":      {x: two, y: two[:1]},
		"infinite":     {x: two, y: []float64{1, math.Inf(1)}},
		"zero weight":  {two, two, smooth.Options{Weights: []float64{1, 0}}},
		"few weights":  {two, two, smooth.Options{Weights: two[:1]}},
		"span above 1": {two, two, smooth.Options{Span: 2}},
		"bass is NaN":  {two, two, smooth.Options{Bass: math.NaN()}},
	} {
		if _, err := smooth.Super(c.x, c.y, c.opts); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func ExampleSuper() {
	// Five points fill one window, so their smooth is the least-squares line.
	fitted, err := smooth.Super([]float64{1, 2, 3, 4, 5}, []float64{1, 3, 2, 5, 4}, smooth.Options{})
	fmt.Printf("%.1f %v\n", fitted, err)
	// Output: [1.4 2.2 3.0 3.8 4.6] <nil>
}

func BenchmarkSuper(b *testing.B) {
	x, y := scatter(rand.New(rand.NewPCG(1, 2)), 50, math.Sin)
	for b.Loop() {
		if _, err := smooth.Super(x, y, smooth.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
