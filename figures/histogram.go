package figures

import (
	"math"

	"gonum.org/v1/plot/vg"
)

// bars is a Histogram once it is counted.
type bars struct {
	edges, counts []float64
	Style
}

// binnable is a Histogram or a pointer to one.
type binnable interface{ histogram() Histogram }

func (l Histogram) histogram() Histogram { return l }
func (l Histogram) check() error         { return nil }

// shapes returns the layers of p, with its histograms counted in common bins.
func (p Panel) shapes() []shape {
	var histograms []Histogram
	for _, l := range p.Layers {
		if h, ok := l.(binnable); ok {
			histograms = append(histograms, h.histogram())
		}
	}
	common := newBins(p.X, histograms)
	var shapes []shape
	for _, l := range p.Layers {
		switch l := l.(type) {
		case binnable:
			shapes = append(shapes, l.histogram().count(common))
		case shape:
			shapes = append(shapes, l)
		}
	}
	return shapes
}

// bins divides a range into n parts of one round width, the first of which starts at first × width.
type bins struct {
	scale
	width float64
	first int64
	n     int
}

// newBins aims at 2∛n bins (the Rice rule) over the values that the axis shows.
func newBins(a Axis, histograms []Histogram) bins {
	data, most := extent{log: a.logarithmic()}, 0
	for _, h := range histograms {
		most = max(most, len(h.Values))
		for _, v := range h.Values {
			if !a.fixed() || a.Min <= v && v <= a.Max {
				data.add(v)
			}
		}
	}
	if !data.seen {
		return bins{}
	}
	b := bins{scale: scale{log: data.log}}
	b.lo, b.hi = b.transform(data.lo), b.transform(data.hi)
	b.widen()
	// roundStep widens a bin by half on average, hence 3 for 2.
	b.width = roundStep((b.hi - b.lo) / min(3*math.Cbrt(float64(most)), 80)).value()
	if !data.fractional && !b.log {
		b.width = max(b.width, 1)
	}
	b.first = int64(b.index(b.lo))
	b.n = int(int64(b.index(b.hi))-b.first) + 1
	return b
}

// index counts bins from zero. A value on an edge, up to rounding error, is in the bin above.
func (b bins) index(t float64) float64 { return math.Floor(t/b.width + 1e-9) }

func (l Histogram) count(b bins) bars {
	out := bars{Style: l.Style, edges: make([]float64, b.n+1), counts: make([]float64, b.n)}
	for i := range out.edges {
		out.edges[i] = b.value(float64(b.first+int64(i)) * b.width)
	}
	for _, v := range l.Values {
		if i := b.index(b.transform(v)) - float64(b.first); i >= 0 && i < float64(b.n) {
			out.counts[int(i)]++
		}
	}
	return out
}

func (l bars) cover(x, y *extent) {
	y.add(0)
	y.fromZero = true
	coverPairs(x, y, l.edges[:len(l.counts)], l.counts)
	coverPairs(x, y, l.edges[1:], l.counts)
}

func (l bars) draw(f frame) {
	var p vg.Path
	for i, n := range l.counts {
		if left, right := l.edges[i], l.edges[i+1]; n > 0 {
			polygon(&p, f.area([]vg.Point{f.at(left, 0), f.at(right, 0), f.at(right, n), f.at(left, n)})...)
		}
	}
	f.fill(p, l.Color.wash())
	f.stroke(p, l.solidPen())
}

func (l bars) key(s surface, box vg.Rectangle) {
	s.fill(box.Path(), l.Color.wash())
	s.stroke(box.Path(), l.solidPen())
}
