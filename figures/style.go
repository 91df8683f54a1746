package figures

import (
	"image/color"

	"gonum.org/v1/plot/vg"
)

// The measures of the house style, in points.
const (
	lineWidth   vg.Length = 1.2
	thinWidth   vg.Length = 0.8
	axisWidth   vg.Length = 0.6
	gridWidth   vg.Length = 0.4
	tickLength  vg.Length = 3
	labelGap    vg.Length = 2.5 // between a tick and its label
	titleGap    vg.Length = 5   // between an axis's labels and its title
	panelGap    vg.Length = 10
	outerMargin vg.Length = 3
	markRadius  vg.Length = 2.2
)

var (
	ink       = color.NRGBA{R: 0x22, G: 0x22, B: 0x22, A: 0xff}
	gridColor = color.NRGBA{R: 0xe6, G: 0xe6, B: 0xe6, A: 0xff}
)

// palette is Okabe and Ito's for colour-blind readers, with a darker blue and a
// lighter green so that the first series differ in grey as well.
var palette = [...]color.NRGBA{
	Blue:   {R: 0x00, G: 0x57, B: 0x96, A: 0xff},
	Red:    {R: 0xd5, G: 0x55, B: 0x00, A: 0xff},
	Green:  {R: 0x10, G: 0xac, B: 0x82, A: 0xff},
	Orange: {R: 0xec, G: 0xa8, B: 0x10, A: 0xff},
	Purple: {R: 0xb0, G: 0x56, B: 0x9c, A: 0xff},
	Sky:    {R: 0x56, G: 0xb4, B: 0xe9, A: 0xff},
	Black:  ink,
	Grey:   {R: 0x8c, G: 0x8c, B: 0x8c, A: 0xff},
}

// solid returns the colour of lines and marks. A value out of range is black.
func (c Color) solid() color.NRGBA {
	if c < 0 || int(c) >= len(palette) {
		return ink
	}
	return palette[c]
}

// wash returns the colour of areas, through which other layers show.
func (c Color) wash() color.NRGBA {
	w := c.solid()
	w.A = 0x33
	return w
}

// dark returns a shade that can be read as text.
func (c Color) dark() color.NRGBA {
	d := c.solid()
	return color.NRGBA{R: d.R - d.R/4, G: d.G - d.G/4, B: d.B - d.B/4, A: d.A}
}

func (d Dash) pattern() []vg.Length {
	switch d {
	case Dashed:
		return []vg.Length{4.5, 2.2}
	case Dotted:
		return []vg.Length{1.2, 1.8}
	case DashDot:
		return []vg.Length{5.5, 1.8, 1.2, 1.8}
	default:
		return nil
	}
}

// pen is how a path is stroked.
type pen struct {
	color color.NRGBA
	width vg.Length
	dash  Dash
}

func (s Style) style() Style { return s }

func (s Style) pen(width vg.Length) pen { return pen{s.Color.solid(), width, s.Dash} }

func (s Style) solidPen() pen { return pen{s.Color.solid(), thinWidth, Solid} }
