// Package hinge minimises a convex, piecewise-linear function of a few variables,
//
//	f(z) = g·z + Σ w_k max(0, c_k − a_k·z),
//
// exactly, inside a box. A term of infinite weight is the constraint a·z ≥ c.
//
// It is the simplex method in the form used for L1 regression (Barrodale and
// Roberts 1973): a vertex is where as many terms are at their kinks as there are
// variables, and each step follows an edge past any number of other kinks to the
// lowest point on it. A step takes time proportional to terms times variables.
package hinge

import (
	"math"
	"slices"
)

// Problem holds a function and the buffers for minimising it.
type Problem struct {
	// Linear is g.
	Linear []float64
	// Radius bounds the absolute value of each boxed variable.
	Radius float64
	// Level is the slope, per unit of length, that counts as none.
	Level float64
	// Jitter is how far each kink may be moved so that no more of them meet than
	// must, which keeps the steps from cycling. It should be just above the
	// rounding error in z. The vertex found is worked out from the unmoved kinks.
	Jitter float64

	dim, boxed int
	normals    []float64 // a, term by term
	terms      []term
	vertex
}

type term struct {
	offset, weight float64 // c and w
	size           float64 // the L1 norm of a
	jitter         float64 // its share of Problem.Jitter
}

// New returns a problem in dim variables, of which the first boxed are bounded.
// The terms must keep f from falling for ever along the others.
func New(dim, boxed int) *Problem {
	const room = 128 // terms
	p := &Problem{
		Linear: make([]float64, dim), dim: dim, boxed: boxed, vertex: newVertex(dim),
		normals: make([]float64, 0, room*dim), terms: make([]term, 0, room),
	}
	wall := make([]float64, dim)
	for j := range boxed {
		for _, sign := range []float64{1, -1} {
			wall[j] = sign
			p.Add(wall, 0, math.Inf(1))
		}
		wall[j] = 0
	}
	return p
}

// Clear removes the terms that Add has added.
func (p *Problem) Clear() {
	p.terms, p.normals = p.terms[:2*p.boxed], p.normals[:2*p.boxed*p.dim]
}

// Len counts the terms that Add has added.
func (p *Problem) Len() int { return len(p.terms) - 2*p.boxed }

// Add adds the term w max(0, c − a·z).
func (p *Problem) Add(a []float64, c, w float64) {
	inBox, size := 0.0, 0.0
	for j, v := range a {
		size += math.Abs(v)
		if j < p.boxed {
			inBox = size
		}
	}
	if size == 0 {
		return
	}
	// The jitters must look random: evenly spaced ones would leave kinks meeting.
	hash := uint64(len(p.terms)+1) * 0x9e3779b97f4a7c15
	hash = (hash ^ hash>>32) * 0xbf58476d1ce4e5b9
	p.normals = append(p.normals, a...)
	p.terms = append(p.terms, term{c, w, size, inBox * float64(int64(hash>>11)) * 0x1p-53})
}

func (p *Problem) normal(k int) []float64 { return p.normals[k*p.dim:][:p.dim] }

// Outcome describes a minimum.
type Outcome struct {
	// Held is set when f would fall further outside the box.
	Held bool
	// Rise is the least slope of f along the edges that leave the vertex. If it
	// is above zero, there is no other minimum. If not, there may be.
	Rise float64
}

// Minimise moves z, which must meet the constraints, to a vertex where f is
// least. It reports false if f has no minimum or rounding error defeated it.
func (p *Problem) Minimise(z []float64) (Outcome, bool) {
	for k := range 2 * p.boxed {
		p.terms[k].offset = -p.Radius
	}
	p.startAt(z)
	for range 100*p.dim + len(p.terms) {
		e := p.steepest()
		if p.basis[e.slot] != free && e.slope/e.length >= -p.Level {
			p.locate(z)
			return Outcome{Held: p.held(), Rise: e.slope / e.length}, !slices.ContainsFunc(z, math.IsNaN)
		}
		if !p.follow(e) {
			break
		}
	}
	return Outcome{}, false
}
