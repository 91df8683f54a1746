package leastsq_test

import (
	"context"
	"fmt"

	"reprise/estimators/leastsq"
	"reprise/estimators/surv"
)

func ExampleBuckleyJames() {
	d := surv.Data{
		Time:  []float64{1.2, 1.9, 2.0, 4.4, 4.6, 5.0, 7.3, 7.9},
		Event: []bool{true, true, false, true, true, false, true, true},
		X:     [][]float64{{1, 2, 3, 4, 5, 6, 7, 8}},
	}
	res, err := leastsq.BuckleyJames(context.Background(), d, leastsq.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%v to %.3f\nimputed times %.2f\n", res.Status, res.Coef, res.Imputed)
	// Output:
	// converged to [0.104 0.988]
	// imputed times [1.20 1.90 3.07 4.40 4.60 6.03 7.30 7.90]
}
