package cli

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"reprise/internal/datafile"
	"reprise/internal/folder"
	"reprise/internal/phrase"
	"reprise/internal/project"
)

func (a *app) verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify DIR",
		Short: "Rerun a report's folder and say whether the same results come out",
		Long: `Check each file of a report's folder against its manifest, rerun the script from
what the folder holds, and say whether the bytes are identical, the numbers agree
within floating-point error, or which file or claim changed (exit status 1).
DIR may also be the folder above several reports.`,
		Example: `  reprise verify out/efron-1988
  reprise verify supplement/study --data trial=withheld.csv`,
		Args:              arguments(1, 1),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
	}
	run := addDataFlags(cmd, "supply a data set that the folder withholds, as `NAME=FILE`")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		dirs, errDirs := reportFolders(args[0])
		given, errGiven := givenFiles(run)
		if err := errors.Join(errDirs, errGiven); err != nil {
			return err
		}
		if len(dirs) > 1 && len(given) > 0 {
			return usage(cmd, errors.New("with --data, name one report's folder"))
		}
		var outcomes []error
		for _, dir := range dirs {
			v, err := folder.Verify(cmd.Context(), dir, given, run.options(a.progress.of(filepath.Base(dir))))
			if a.progress.clear(); err != nil {
				return err
			}
			outcomes = append(outcomes, a.printVerification(dir, v))
		}
		return errors.Join(outcomes...)
	}
	return cmd
}

// reportFolders returns dir if it is a report's folder, even a damaged one, or else those inside it.
func reportFolders(dir string) ([]string, error) {
	isReport := func(dir string) bool {
		return slices.ContainsFunc([]string{folder.ManifestJSON, folder.AuditJSON}, func(name string) bool {
			_, err := os.Stat(filepath.Join(dir, name))
			return err == nil
		})
	}
	if isReport(dir) {
		return []string{dir}, nil
	}
	entries, _ := os.ReadDir(dir) // what cannot be listed holds no report
	var dirs []string
	for _, e := range entries {
		if inner := filepath.Join(dir, e.Name()); isReport(inner) {
			dirs = append(dirs, inner)
		}
	}
	if dirs == nil {
		return nil, fmt.Errorf("%s: this is not a report's folder, for it has no %s; `reprise report` makes one, such as out/NAME", dir, folder.ManifestJSON)
	}
	return dirs, nil
}

func givenFiles(run *runFlags) ([]*project.File, error) {
	paths, err := run.replacements()
	var files []*project.File
	for _, name := range slices.Sorted(maps.Keys(paths)) {
		data, err := project.ReadFile(paths[name], datafile.MaxBytes)
		if err != nil {
			return nil, fmt.Errorf("--data %s: %w", name, err)
		}
		files = append(files, project.NewFile(paths[name], project.Replaced, name, data))
	}
	return files, err
}

func (a *app) printVerification(dir string, v *folder.Verification) error {
	const shown = 30
	claims := phrase.Count(v.Claims, "value")
	switch {
	case len(v.Faults) > 0:
		fmt.Fprintf(a.out, "%s: CHANGED\n", dir)
		for _, fault := range v.Faults[:min(len(v.Faults), shown)] {
			fmt.Fprintf(a.out, "  %s\n", fault)
		}
		if rest := len(v.Faults) - shown; rest > 0 {
			fmt.Fprintf(a.out, "  and %d more\n", rest)
		}
		return errFailed
	case len(v.Withheld) > 0:
		fmt.Fprintf(a.out, "%s: verified in part: the files are intact, and %d of %s came out again as the script has them\n",
			dir, v.Claims, phrase.Count(v.Claims+v.Skipped, "value"))
		if v.Unread > 0 {
			fmt.Fprintf(a.out, "  the reading of %s could not be run, so their verdicts were not checked\n", phrase.Count(v.Unread, "value"))
		}
		for _, in := range v.Withheld {
			fmt.Fprintf(a.out, "  %s is withheld (SHA-256 %s); pass it with --data %s=FILE to rerun the rest\n", in.Name, in.SHA256, in.DataSet)
		}
		if v.Skipped > 0 {
			return fmt.Errorf("%s: %s could not be rerun without the withheld data", dir, phrase.Count(v.Skipped, "value"))
		}
	case len(v.Unlike) > 0:
		m := v.Manifest
		fmt.Fprintf(a.out, "%s: the numbers agree: the files are intact, and all %s come out again within floating-point error\n", dir, claims)
		fmt.Fprintf(a.out, "  it was made by reprise %s (%s, %s), and here the bytes of %s come out otherwise\n", m.Version, m.Toolchain, m.Platform, phrase.Some(v.Unlike, 5))
	default:
		fmt.Fprintf(a.out, "%s: identical: the rerun gives the same bytes for all %s, with %s\n", dir, phrase.Count(len(v.Manifest.Files), "file"), claims)
	}
	return nil
}
