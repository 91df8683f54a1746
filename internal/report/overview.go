package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"reprise/figures"
	"reprise/internal/doc"
	"reprise/internal/printed"
	"reprise/internal/verdict"
)

var verdictStyles = map[verdict.Verdict]figures.Style{
	verdict.Match:       {Color: figures.Green, Marker: figures.Dot},
	verdict.WithinNoise: {Color: figures.Blue, Marker: figures.OpenTriangle},
	verdict.Close:       {Color: figures.Orange, Marker: figures.Circle},
	verdict.Explained:   {Color: figures.Purple, Marker: figures.Diamond},
	verdict.Differs:     {Color: figures.Red, Marker: figures.Cross},
}

// overview draws every claim's gap from its printed value, in a row for each place in the paper.
func (b *builder) overview() {
	const (
		floor, ceiling = 0.01, 1e9
		mostPlaces     = 24
		golden         = 0.6180339887498949 // its multiples spread evenly, without random draws
	)
	var places []string
	points := map[verdict.Verdict]figures.Points{}
	for i, r := range b.audit.Results {
		if math.IsNaN(r.Own.Value) {
			continue
		}
		place, _, _ := strings.Cut(cmp.Or(r.At, "Other values"), ",")
		if !slices.Contains(places, place) && len(places) >= mostPlaces || len(place) > 40 {
			place = "Other values"
		}
		if !slices.Contains(places, place) {
			places = append(places, place)
		}
		gap := r.Published.Gap(r.Own.Value)
		if r.Published.Bound == printed.Exact {
			gap = math.Abs(r.Own.Value - r.Published.Value)
		}
		_, jitter := math.Modf(float64(i) * golden)
		p := points[r.Verdict]
		p.X, p.Y = append(p.X, min(max(gap/r.Published.Unit, floor), ceiling)), append(p.Y, float64(slices.Index(places, place))+0.56*(jitter-0.5))
		points[r.Verdict] = p
	}
	if len(places) == 0 {
		return
	}
	panel := figures.Panel{
		X:      figures.Axis{Title: "Gap from the printed value (units of its last digit)", Log: true},
		Y:      figures.Axis{Categories: places},
		Layers: []figures.Layer{figures.Reference{At: 0.5, Vertical: true, Style: figures.Style{Color: figures.Grey, Dash: figures.Dashed}}},
	}
	for _, v := range verdict.All() {
		if p, ok := points[v]; ok {
			p.Style = verdictStyles[v]
			p.Label = string(v)
			panel.Layers = append(panel.Layers, p)
		}
	}
	b.heading(2, "", "Agreement at a glance")
	b.add(&doc.Figure{ID: "agreement", Plot: &figures.Figure{Panels: []figures.Panel{panel}, Aspect: 0.2 + 0.04*float64(len(places))},
		Alt: "The gap between computed and published values, for each part of the paper. " + Sentence(b.audit),
		Caption: doc.Words("Every checked value, as the script has it without any reading. Left of the dashed line a value rounds to the printed one. " +
			"Gaps below 0.01, exact agreement among them, are drawn at 0.01.")})
	key := &doc.Table{Columns: []doc.Column{stub("Verdict"), words("The computed value")}}
	for _, v := range verdict.All() {
		key.Rows = append(key.Rows, doc.Row{Cells: []doc.Cell{{Text: []doc.Inline{doc.Badge(v)}}, text(v.Meaning())}})
	}
	b.add(key)
}
