package smooth

import "math"

// runningLines fits a least-squares line in a window that slides along sorted x.
type runningLines struct {
	x, weights []float64
	// flat is the sum of squares of x below which a window gets no slope.
	flat float64
}

func newRunningLines(x, weights []float64) runningLines {
	// The scale of x is its interquartile range, widened for as long as that is zero.
	low := max(0, len(x)/4-1)
	high := max(low, 3*(len(x)/4)-1)
	for x[high] == x[low] && high-low < len(x)-1 {
		low, high = max(0, low-1), min(len(x)-1, high+1)
	}
	negligible := 1e-3 * (x[high] - x[low])
	return runningLines{x, weights, negligible * negligible}
}

// window holds the weighted means and centred sums of the points in it.
type window struct {
	weight, meanX, meanY, sumXX, sumXY float64
}

// add puts a point in the window, or takes it out if its weight is negative.
func (w *window) add(x, y, weight float64) {
	dx, dy := x-w.meanX, y-w.meanY
	share := weight / (w.weight + weight)
	w.sumXX += w.weight * share * dx * dx
	w.sumXY += w.weight * share * dx * dy
	w.meanX += share * dx
	w.meanY += share * dy
	w.weight += weight
}

// fit returns the smooth of y. A window has at least five points, and keeps its
// size at the ends. If residuals is not nil, it receives the absolute error of
// each point's prediction from the others in its window.
func (r runningLines) fit(y []float64, span float64, residuals []float64) []float64 {
	n := len(r.x)
	half := max(2, int(0.5*span*float64(n)+0.5))
	if r.x[0] == r.x[n-1] {
		half = n
	}
	var w window
	for i := range min(n, 2*half+1) {
		w.add(r.x[i], y[i], r.weights[i])
	}
	fitted := make([]float64, n)
	previous := 0.0
	for i, x := range r.x {
		if out, in := i-half-1, i+half; out >= 0 && in < n {
			w.add(r.x[out], y[out], -r.weights[out])
			w.add(r.x[in], y[in], r.weights[in])
		}
		fitted[i] = w.meanY
		leverage := 1 / w.weight
		if dx := x - w.meanX; w.sumXX > r.flat {
			fitted[i] += dx * w.sumXY / w.sumXX
			leverage += dx * dx / w.sumXX
		}
		if residuals != nil {
			// A point that alone decides its line has no residual, and takes its neighbour's.
			if rest := 1 - r.weights[i]*leverage; rest > 0 {
				previous = math.Abs(y[i]-fitted[i]) / rest
			}
			residuals[i] = previous
		}
	}
	r.poolTies(fitted)
	return fitted
}

// poolTies gives the points that share an x the mean of their values.
func (r runningLines) poolTies(fitted []float64) {
	for from, to := 0, 0; from < len(r.x); from = to {
		var sum, weight float64
		for ; to < len(r.x) && r.x[to] == r.x[from]; to++ {
			sum, weight = sum+r.weights[to]*fitted[to], weight+r.weights[to]
		}
		for i := from; i < to && to-from > 1; i++ {
			fitted[i] = sum / weight
		}
	}
}
