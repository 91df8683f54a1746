package rank

import (
	"reprise/estimators/internal/optional"
	"reprise/estimators/internal/residual"
	"reprise/estimators/surv"
)

// Loss returns L in the sample's own units, using the solver's buffers.
func (s *Solver) Loss(coef, weights []float64) (float64, error) {
	return Loss(s.data, coef, weights, s.residuals, &s.order)
}

// Loss returns L at coef. It leaves the residuals in values, and sorted in order.
func Loss(d surv.Data, coef, weights, values []float64, order *residual.Order) (float64, error) {
	n := len(values)
	residual.Subtract(values, d.Time, d.X, coef)
	if err := optional.Numbers("residual", values, n); err != nil {
		return 0, err
	}
	order.Sort(values)

	// Going down, excess is Σ w_j (e_j − e) over the rows passed. No term is
	// negative, so no digits cancel.
	var loss, excess, above float64
	previous := order.Entries[n-1].Value
	for i := n - 1; i >= 0; i-- {
		e, w := order.Entries[i], 1.0
		if weights != nil {
			w = weights[e.Row]
		}
		excess += above * (previous - e.Value)
		loss += float64(e.Event) * w * excess
		above, previous = above+w, e.Value
	}
	return loss, nil
}
