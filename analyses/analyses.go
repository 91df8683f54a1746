// Package analyses embeds the bundled scripts, one for each paper.
package analyses

import "embed"

// Files holds the scripts by name, such as "efron-1988.yaml".
//
//go:embed *.yaml
var Files embed.FS
