package gehan_test

import (
	"context"
	"fmt"

	"reprise/estimators/gehan"
	"reprise/estimators/surv"
)

func ExampleFit() {
	d := surv.Data{
		Time:  []float64{1.0, 1.5, 2.5, 2.0, 3.5, 4.0},
		Event: []bool{true, true, true, true, true, false},
		X:     [][]float64{{0, 0, 0, 1, 1, 1}},
	}
	res, err := gehan.Fit(context.Background(), d, gehan.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("shift %.2f, loss %.1f, unique: %v\n", res.Coef[0], res.Loss, res.Unique)
	// Output: shift 1.75, loss 15.0, unique: false
}
