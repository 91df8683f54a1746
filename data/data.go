// Package data embeds the bundled data sets. README.md gives the source and
// licence of each.
package data

import "embed"

// Files holds the CSV files by name, such as "stanford.csv".
//
//go:embed *.csv
var Files embed.FS
