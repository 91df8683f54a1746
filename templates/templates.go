// Package templates holds the frames, the style sheet and the script of the
// reports. docs/house-style.md says how to replace them.
package templates

import "embed"

// FS holds report.html, report.md, style.css and report.js.
//
//go:embed report.html report.md style.css report.js
var FS embed.FS
