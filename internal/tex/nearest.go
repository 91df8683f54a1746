package tex

import "strings"

// nearest returns the first of the known names that the fewest edits turn name
// into. A change of case costs half as much as any other edit.
func nearest(name string, known []string) string {
	best, least := "", -1
	for _, candidate := range known {
		d := edits(name, candidate) + edits(strings.ToLower(name), strings.ToLower(candidate))
		if least < 0 || d < least {
			best, least = candidate, d
		}
	}
	return best
}

// edits counts the insertions, deletions, changes and swaps of neighbours that lead from a to b.
func edits(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			row[j] = min(old[j], row[j-1], old[j-1]) + 1
			if a[i-1] == b[j-1] {
				row[j] = old[j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
