package lss_test

import (
	"context"
	"fmt"
	"math"

	"reprise/estimators/lss"
	"reprise/estimators/surv"
)

func ExampleFit() {
	d := surv.Data{
		Time:  []float64{1.2, 1.9, 2.0, 4.4, 4.6, 5.0, 7.3, 7.9},
		Event: []bool{true, true, false, true, true, false, true, true},
		X:     [][]float64{{1, 2, 3, 4, 5, 6, 7, 8}},
	}
	res, err := lss.Fit(context.Background(), d, lss.Options{Resamples: 500, Seed: 1})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("Gehan %.2f (%.2f)\n", res.Gehan.Coef[0], math.Sqrt(res.GehanCov[0][0]))
	fmt.Printf("least squares %.2f (%.2f)\n", res.Coef[0], math.Sqrt(res.Cov[0][0]))
	// Output:
	// Gehan 1.00 (0.05)
	// least squares 0.99 (0.03)
}
