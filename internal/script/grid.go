package script

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// GridValue is the pattern of one end of an interval in a grid.
const GridValue = `(?:[-−]?[\d.·]+%?|N[RE])`

var (
	// gridWord is a run of anything but spaces, bars, brackets and ±. A bound, a true
	// minus sign, a power of ten or a percent sign may stand apart from its number.
	gridWord = regexp.MustCompile(`(?:[<>≤≥]=?\pZ+)?(?:−\pZ[\d.])?[^\s\pZ|()\[\]±]*(?:\pZ×\pZ?10[-−⁻^⁰¹²³⁴-⁹][-−\d⁰¹²³⁴-⁹]*)?(?:\pZ%)?`)
	// joiner is the "to" or the spaced dash of an interval in brackets, as in (0.42 to 0.82).
	joiner = regexp.MustCompile(`[(\[]\pZ*` + GridValue + `\pZ+(to|[-–—−])\pZ+` + GridValue + `\pZ*[)\]]`)
	ruled  = regexp.MustCompile(`^[-=_—–─+|:\s]*(?:[-=_—–─]{3})[-=_—–─+|:\s]*$`)
)

// SplitGrid cuts pasted text into lines of words, each with its place. Brackets,
// bars and ± only separate words, so "9.38(9.76)" is two, and footnote marks and
// commas that end a word are dropped. Blank lines and ruled lines are left out.
func SplitGrid(text Text) [][]Text {
	var lines [][]Text
	next := text.Pos
	for line := range strings.SplitSeq(text.Value, "\n") {
		if strings.TrimSpace(line) == "" {
			continue
		}
		start := next.Inside(line, 0)
		next = start.Inside(line, len(line))
		if ruled.MatchString(line) {
			continue
		}
		for _, m := range slices.Backward(joiner.FindAllStringSubmatchIndex(line, -1)) {
			line = line[:m[2]] + strings.Repeat(" ", utf8.RuneCountInString(line[m[2]:m[3]])) + line[m[3]:]
		}
		pos, passed := start, len(line)-len(strings.TrimLeftFunc(line, unicode.IsSpace))
		var words []Text
		for _, span := range gridWord.FindAllStringIndex(line, -1) {
			if word := strings.TrimRight(strings.TrimSpace(line[span[0]:span[1]]), "*†‡§,;"); word != "" {
				pos.Column += utf8.RuneCountInString(line[min(passed, span[0]):span[0]])
				words, passed = append(words, Text{word, pos}), span[0]
			}
		}
		if words != nil {
			lines = append(lines, words)
		}
	}
	return lines
}
