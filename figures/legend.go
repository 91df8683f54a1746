package figures

import (
	"reflect"
	"slices"

	"gonum.org/v1/plot/vg"
)

const (
	keyWidth  vg.Length = 18
	keyHeight vg.Length = 7
	keyGap    vg.Length = 4
	entryGap  vg.Length = 13
	legendGap vg.Length = 2 // between rows
)

// entry is one label of a legend, with one shape of each look that bears it.
type entry struct {
	label  string
	shapes []shape
}

func entriesOf(shapes []shape) []entry {
	var entries []entry
	for _, l := range shapes {
		label := clean(l.style().Label)
		if label == "" {
			continue
		}
		i := slices.IndexFunc(entries, func(e entry) bool { return e.label == label })
		if i < 0 {
			entries = append(entries, entry{label, []shape{l}})
		} else if !entries[i].has(l) {
			entries[i].shapes = append(entries[i].shapes, l)
		}
	}
	return entries
}

func (e entry) has(l shape) bool {
	return slices.ContainsFunc(e.shapes, func(m shape) bool {
		return reflect.TypeOf(l) == reflect.TypeOf(m) && l.style() == m.style()
	})
}

// sharedEntries returns the longest legend of the panels if it serves for all
// the others too, and there are others.
func sharedEntries(panels []*panel) []entry {
	var longest []entry
	legends := 0
	for _, p := range panels {
		legends += min(len(p.entries), 1)
		if len(p.entries) > len(longest) {
			longest = p.entries
		}
	}
	if legends < 2 {
		return nil
	}
	for _, p := range panels {
		for _, e := range p.entries {
			for _, l := range e.shapes {
				if !slices.ContainsFunc(longest, func(shared entry) bool { return shared.has(l) }) {
					return nil
				}
			}
		}
	}
	return longest
}

// legend is entries set in rows, like the words of a paragraph.
type legend struct {
	items []legendItem
	size  vg.Point
}

type legendItem struct {
	entry
	text paragraph
	at   vg.Point // rightwards and downwards from the legend's upper left
}

func newLegend(entries []entry, width vg.Length) legend {
	var l legend
	var at vg.Point
	for _, e := range entries {
		text := labelType.wrap(e.label, width-keyWidth-keyGap, maxLines)
		w := keyWidth + keyGap + text.widest()
		if at.X > 0 && at.X+w > width {
			at = pt(0, l.size.Y)
		}
		l.items = append(l.items, legendItem{e, text, at})
		l.size = pt(max(l.size.X, at.X+w), max(l.size.Y, at.Y+text.height()+legendGap))
		at.X += w + entryGap
	}
	return l
}

func (l legend) draw(s surface, upperLeft vg.Point) {
	for _, item := range l.items {
		at := upperLeft.Add(pt(item.at.X, -item.at.Y))
		low := at.Sub(pt(0, (labelType.leading()+keyHeight)/2))
		for _, layer := range item.shapes {
			layer.key(s, vg.Rectangle{Min: low, Max: low.Add(pt(keyWidth, keyHeight))})
		}
		item.text.hang(s, placement{at: at.Add(pt(keyWidth+keyGap, 0))})
	}
}
