package layout

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	_ "image/jpeg" // so that image.Decode reads JPEG
	"image/png"

	"gonum.org/v1/plot/vg"

	"reprise/figures"
	"reprise/internal/doc"
	"reprise/internal/render/pdf/box"
)

func (s *setter) figure(fig *doc.Figure, f frame) []slab {
	// No figure is so tall that a heading and a caption cannot share its page.
	tallest := 0.82 * s.paper.area().Height
	var drawing *box.Box
	var refit func(height float64) *box.Box
	var err error
	switch {
	case fig.Plot != nil:
		drawing, err = s.plot(fig.Plot, f.width, min(tallest, fig.Plot.Height(vg.Length(f.width)).Points()))
		refit = func(height float64) *box.Box {
			if again, err := s.plot(fig.Plot, f.width, height); err == nil {
				return again
			}
			return centredIn(notTaller(drawing, height), f.width)
		}
	case fig.Image != nil:
		var picture *box.Box
		if picture, err = decodePicture(fig.Image.Data); err == nil {
			refit = func(height float64) *box.Box { return centredIn(notTaller(picture.Within(f.width), height), f.width) }
			drawing = refit(tallest)
		}
	default:
		err = errors.New("it has neither a plot nor a picture")
	}
	if err != nil {
		s.err = cmp.Or(s.err, fmt.Errorf("figure %q: %w", fig.ID, err))
		return nil
	}
	top := slab{Box: &box.Box{}, keep: true}
	top.anchor(fig.ID)
	slabs := stack([]slab{top, {Box: drawing, refit: refit}}, spaced(s.caption(fig.Label, fig.Caption, f.width), 6, 0))
	return floating(spaced(whole(slabs), floatGap, floatGap), &float{fixed: f.depth > 0})
}

func floating(slabs []slab, f *float) []slab {
	for i := range slabs {
		slabs[i].float = f
	}
	return slabs
}

func centredIn(b *box.Box, width float64) *box.Box { return shifted(b, (width-b.Width)/2) }

func (s *setter) caption(label string, text []doc.Inline, width float64) []slab {
	if label != "" {
		if len(text) > 0 {
			label += ". "
		}
		text = append([]doc.Inline{doc.Strong(doc.Words(label))}, text...)
	}
	return s.paragraph(text, captionText, width, flushLeft)
}

func (s *setter) plot(fig *figures.Figure, width, height float64) (*box.Box, error) {
	c := newCanvas(s.fonts, width, height)
	err := fig.Draw(c, vg.Length(width), vg.Length(height))
	return c.marks, cmp.Or(err, c.err)
}

// maxPixels bounds the memory that a small file can make the decoder take.
const maxPixels = 50_000_000

// decodePicture returns a PNG or JPEG file as a box, at 96 pixels to the inch as
// in a browser. A JPEG in the usual colours is passed on as it is.
func decodePicture(data []byte) (*box.Box, error) {
	config, format, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("the picture is not a PNG or JPEG file: %w", err)
	}
	if n := int64(config.Width) * int64(config.Height); n == 0 || n > maxPixels {
		return nil, fmt.Errorf("the picture has %d × %d pixels; it must have from 1 to %d", config.Width, config.Height, maxPixels)
	}
	img, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("the picture is damaged: %w", err)
	}
	p := &box.Picture{Data: data, Width: 0.75 * float64(config.Width), Height: 0.75 * float64(config.Height)}
	p.JPEG = format == "jpeg" && (config.ColorModel == color.YCbCrModel || config.ColorModel == color.GrayModel)
	if !p.JPEG {
		if p.Data, err = plainPNG(img); err != nil {
			return nil, err
		}
	}
	b := &box.Box{Width: p.Width, Height: p.Height}
	b.Put(0, -p.Height, p)
	return b, nil
}

// plainPNG encodes an image as it looks on white paper, in 8-bit colour.
func plainPNG(img image.Image) ([]byte, error) {
	flat := image.NewRGBA(img.Bounds())
	draw.Draw(flat, flat.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(flat, flat.Rect, img, flat.Rect.Min, draw.Over)
	var out bytes.Buffer
	err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&out, flat)
	return out.Bytes(), err
}
