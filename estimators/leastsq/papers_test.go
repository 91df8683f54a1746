package leastsq_test

import (
	"context"
	"math"
	"slices"
	"testing"

	lt "reprise/estimators/internal/lineartest"
	"reprise/estimators/leastsq"
	"reprise/estimators/surv"
)

// The short figures in this file are those that the papers print. The longer
// ones come from an independent rerun in R 4.2.2.

type method func(context.Context, surv.Data, leastsq.Options) (*leastsq.Result, error)

func fit(t testing.TB, how method, d surv.Data, opts leastsq.Options) *leastsq.Result {
	t.Helper()
	res, err := how(t.Context(), d, opts)
	if err != nil {
		t.Fatal(err)
	}
	return res
}

func koul(_ context.Context, d surv.Data, _ leastsq.Options) (*leastsq.Result, error) {
	return leastsq.Koul(d, leastsq.KoulOptions{})
}

func TestBuckleyJamesInMillerHalpern(t *testing.T) {
	res := fit(t, leastsq.BuckleyJames, lt.Stanford(t, lt.AgeAndT5), leastsq.Options{})
	if res.Status != surv.Converged {
		t.Errorf("the fit %v", res.Status)
	}
	lt.Printed(t, "initial", res.Path[0], "2.78 -0.007 -0.034")
	lt.Printed(t, "one-step", res.Path[1], "3.14 -0.013 -0.011")
	lt.Printed(t, "final", res.Coef, "3.22871 -0.0148378 -0.0027976")
	lt.Printed(t, "SD", lt.SE(res.Cov), "0.350989 0.0075723 0.133980")

	res = fit(t, leastsq.BuckleyJames, lt.Stanford(t, lt.QuadraticAge), leastsq.Options{})
	lt.Printed(t, "Table 3", res.Coef, "1.35 0.107 -0.0017")
	lt.Printed(t, "Table 3 SD", lt.SE(res.Cov), "0.71 0.037 0.0005")
}

func TestMillerInMillerHalpern(t *testing.T) {
	res := fit(t, leastsq.Miller, lt.Stanford(t, lt.AgeAndT5), leastsq.Options{})
	lt.Printed(t, "initial", res.Path[0], "2.03 0.001 0.061")
	lt.Printed(t, "one-step", res.Path[1], "2.59 -0.002 0.060") // the paper has 2.58
	if res.Status != surv.Looped || len(res.Loop) != 4 {
		t.Fatalf("the fit %v, with %d points", res.Status, len(res.Loop))
	}
	// With exact log times, each of the paper's two points is split in two.
	lt.Printed(t, "first point", res.Loop[0].Coef, "2.537 0.00026 0.0404")
	lt.Printed(t, "last point", res.Loop[3].Coef, "2.574 -0.00143 0.0742")
	lt.Printed(t, "the mean of all four", res.Coef, "2.5556 -0.00056 0.0565")
}

func TestKoulInMillerHalpern(t *testing.T) {
	res := fit(t, koul, lt.Stanford(t, lt.AgeAndT5), leastsq.Options{})
	lt.Printed(t, "coefficients", res.Coef, "0.71443 0.023796 0.24756")
}

func TestLogTimesToThreeDecimals(t *testing.T) {
	d := lt.Stanford(t, lt.AgeAndT5)
	lt.Rounded(d.Time, 0.001)
	lt.Printed(t, "Koul", fit(t, koul, d, leastsq.Options{}).Coef[:2], "0.72 0.024")
	loop := fit(t, leastsq.Miller, d, leastsq.Options{}).Loop
	if len(loop) != 2 {
		t.Fatalf("the loop has %d points", len(loop))
	}
	lt.Printed(t, "Miller", loop[0].Coef[1:], "-0.001 0.072")
	lt.Printed(t, "Miller", loop[1].Coef, "2.54 0.000 0.040")
}

func TestSchneiderWeissfeldTable4(t *testing.T) {
	d := lt.Stanford(t, func(r lt.Row) []float64 {
		if r("time") <= 10 {
			return nil
		}
		return []float64{math.Log10(r("time")), r("status"), r("age")}
	})
	res := fit(t, leastsq.BuckleyJames, d, leastsq.Options{})
	lt.Printed(t, "Buckley-James", append(res.Coef, res.Sigma, res.SigmaAll), "3.745 -0.02434 0.6545 0.7607")
	// The fit ends in a tiny loop, and the rerun stopped at one of its points.
	if !slices.ContainsFunc(res.Loop, func(p leastsq.Estimate) bool {
		return math.Abs(p.Coef[0]-3.7450) < 5e-5 && math.Abs(p.Coef[1]+0.024335) < 5e-7
	}) {
		t.Errorf("the rerun's estimate is not in the loop %v", res.Loop)
	}
	res = fit(t, leastsq.SimpleEM, d, leastsq.Options{})
	lt.Printed(t, "simplified", append(res.Coef, res.Sigma), "3.650 -0.0230 0.7517")
}
