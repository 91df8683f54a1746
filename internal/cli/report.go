package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"reprise/internal/folder"
	"reprise/internal/parallel"
	"reprise/internal/project"
	"reprise/internal/rerun"
)

func (a *app) reportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report [SCRIPT...]",
		Short: "Run scripts and write their reports",
		Long: `Run each script and write DIR/NAME/ with the reports, their figures, audit.json,
audit.csv, the script, the data and manifest.json, and an index page in DIR.
NAME is the script's file name without its ending. A bundled paper's name serves
as a script, and with none given all the bundled papers are run.

A failed audit is still written in full, and gives exit status 1. If any script
has an error, nothing is written.`,
		Example: `  reprise report
  reprise report study.yaml --out supplement --format html,pdf --paper letter
  reprise report huang-jin-2007 --data pbc_2006=pbc-2006.csv`,
		Args: arguments(0, math.MaxInt),
	}
	run, look := addRunFlags(cmd), &styleFlags{}
	dir := cmd.Flags().String("out", "out", "the `DIR` to write under")
	look.addAll(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		style, err := look.style()
		if err != nil {
			return err
		}
		projects, err := run.load(args)
		if err != nil {
			return err
		} else if err := distinctNames(projects); err != nil {
			return err
		}
		contents := make([]*folder.Contents, len(projects))
		results, err := a.runAll(cmd.Context(), projects, run, func(i int, r *rerun.Result) (err error) {
			if contents[i], err = folder.Render(r, style); err != nil {
				return fmt.Errorf("%s: %w", r.Project.Path, err)
			}
			return nil
		})
		if err != nil {
			return err
		}
		return a.write(*dir, results, contents, style)
	}
	return cmd
}

func distinctNames(projects []*project.Project) error {
	first := map[string]*project.Project{}
	for _, p := range projects {
		if other := first[strings.ToLower(p.Name)]; other != nil {
			return fmt.Errorf("%s and %s would both be written to the folder %s; rename one", other.Path, p.Path, p.Name)
		}
		first[strings.ToLower(p.Name)] = p
	}
	return nil
}

// runAll runs scripts side by side, and then calls then on each that ran. Its
// error holds those of them all.
func (a *app) runAll(ctx context.Context, projects []*project.Project, run *runFlags, then func(int, *rerun.Result) error) ([]*rerun.Result, error) {
	results, errs := make([]*rerun.Result, len(projects)), make([]error, len(projects))
	err := parallel.For(ctx, run.jobs, len(projects), func(_, i int) error {
		p := projects[i]
		if results[i], errs[i] = rerun.Run(ctx, p, run.options(a.progress.of(p.Name))); errs[i] == nil && then != nil {
			errs[i] = then(i, results[i])
		}
		return nil
	})
	a.progress.clear()
	return results, errors.Join(append(errs, err)...)
}

func (a *app) write(dir string, results []*rerun.Result, contents []*folder.Contents, style folder.Style) (err error) {
	out, err := folder.OpenOut(dir)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, out.Close()) }()
	for i, r := range results {
		if err := out.Write(r.Project.Name, contents[i]); err != nil {
			return err
		}
	}
	warnings, err := out.WriteIndex(style)
	if a.warn("the index", warnings); err != nil {
		return err
	}
	for i, r := range results {
		a.warn(r.Project.Name, append(r.Warnings(), contents[i].Warnings...))
		if !a.printAudit(r, false, false) {
			err = errFailed
		}
		fmt.Fprintf(a.out, "  wrote %s\n", filepath.Join(dir, r.Project.Name, "report."+endings(style.Formats)))
	}
	return err
}

func endings(formats []string) string {
	if len(formats) == 1 {
		return formats[0]
	}
	return "{" + strings.Join(formats, ",") + "}"
}
