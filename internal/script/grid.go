package script

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// gridWord is a run of anything but spaces, bars and brackets. A bound or a
// percent sign may stand apart from its number.
var gridWord = regexp.MustCompile(`(?:[<>≤≥]=? +)?[^\s\pZ|()\[\]]+(?: %)?`)

// SplitGrid cuts pasted text into lines of words, each with its place. Brackets
// and bars only separate words, so "9.38(9.76)" is two, and footnote marks and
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
		if strings.Trim(line, "-=+|: \t") == "" && strings.Contains(line, "---") {
			continue
		}
		indent := len(line) - len(strings.TrimLeft(line, " \t"))
		var words []Text
		for _, span := range gridWord.FindAllStringIndex(line, -1) {
			pos := start
			pos.Column += utf8.RuneCountInString(line[min(indent, span[0]):span[0]])
			if word := strings.TrimRight(line[span[0]:span[1]], "*†‡§,;"); word != "" {
				words = append(words, Text{word, pos})
			}
		}
		if words != nil {
			lines = append(lines, words)
		}
	}
	return lines
}
