package figures

import (
	"math"

	"gonum.org/v1/plot/vg"
)

// mark draws the marker of style at each of the points.
func mark(s surface, style Style, radius vg.Length, points ...vg.Point) {
	var p vg.Path
	for _, at := range points {
		style.Marker.outline(&p, at, radius)
	}
	switch style.Marker {
	case Circle, OpenSquare, OpenTriangle, Cross, Plus, Tick:
		s.stroke(p, style.solidPen())
	default:
		s.fill(p, style.Color.solid())
	}
}

// outline adds the shape of m to p. The shapes are sized to look equally heavy.
func (m Marker) outline(p *vg.Path, at vg.Point, radius vg.Length) {
	near := func(x, y vg.Length) vg.Point { return at.Add(pt(x, y).Scale(radius)) }
	switch m {
	case Triangle, OpenTriangle:
		polygon(p, near(0, 1.35), near(-1.2, -0.75), near(1.2, -0.75))
	case Square, OpenSquare:
		polygon(p, near(-0.9, -0.9), near(0.9, -0.9), near(0.9, 0.9), near(-0.9, 0.9))
	case Diamond:
		polygon(p, near(0, -1.3), near(1.3, 0), near(0, 1.3), near(-1.3, 0))
	case Cross:
		polyline(p, near(-1, -1), near(1, 1))
		polyline(p, near(-1, 1), near(1, -1))
	case Plus:
		polyline(p, near(-1.25, 0), near(1.25, 0))
		polyline(p, near(0, -1.25), near(0, 1.25))
	case Tick:
		polyline(p, near(0, -1.3), near(0, 1.3))
	default:
		p.Move(near(1, 0))
		p.Arc(at, radius, 0, 2*math.Pi)
		p.Close()
	}
}
