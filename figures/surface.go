package figures

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
)

// surface is what a figure is drawn on. It differs from vg.Canvas in knowing
// how text is anchored, which keeps an SVG file's labels in line when its
// reader has another font. The origin is at the lower left.
type surface interface {
	stroke(p vg.Path, with pen)
	fill(p vg.Path, c color.NRGBA)
	// text sets one line with its baseline at the placement.
	text(s string, t typeface, pl placement)
}

// canvasSurface draws on one of gonum/plot's canvases.
type canvasSurface struct{ c vg.Canvas }

func (s canvasSurface) stroke(p vg.Path, with pen) {
	if len(p) == 0 {
		return
	}
	s.c.SetColor(with.color)
	s.c.SetLineWidth(with.width)
	s.c.SetLineDash(with.dash.pattern(), 0)
	s.c.Stroke(p)
}

func (s canvasSurface) fill(p vg.Path, c color.NRGBA) {
	if len(p) == 0 {
		return
	}
	s.c.SetColor(c)
	s.c.Fill(p)
}

func (s canvasSurface) text(line string, t typeface, pl placement) {
	start := vg.Point{X: -vg.Length(pl.anchor) * t.width(line)}
	s.c.SetColor(pl.color)
	if pl.degrees == 0 {
		s.c.FillString(t.face(), pl.at.Add(start), line)
		return
	}
	s.c.Push()
	s.c.Translate(pl.at)
	s.c.Rotate(pl.degrees * math.Pi / 180)
	s.c.FillString(t.face(), start, line)
	s.c.Pop()
}

func pt(x, y vg.Length) vg.Point { return vg.Point{X: x, Y: y} }

// direction returns the unit vector at an angle from the x axis.
func direction(degrees float64) vg.Point {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return pt(vg.Length(cos), vg.Length(sin))
}

func middle(r vg.Rectangle) vg.Point { return r.Min.Add(r.Max).Scale(0.5) }

// polyline adds a line through points to p.
func polyline(p *vg.Path, points ...vg.Point) {
	for i, point := range points {
		if i == 0 {
			p.Move(point)
		} else {
			p.Line(point)
		}
	}
}

// polygon adds a closed line through points to p.
func polygon(p *vg.Path, points ...vg.Point) {
	if len(points) > 2 {
		polyline(p, points...)
		p.Close()
	}
}
