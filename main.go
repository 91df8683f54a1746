// Reprise reruns a survival-analysis paper from a declarative script, and says
// of every number that the paper printed whether it comes out again.
package main

import (
	"os"

	"reprise/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr)) }
