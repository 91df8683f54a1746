package project

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"reprise/data"
	"reprise/internal/datafile"
	"reprise/internal/suggest"
)

// Disk reads a script's files from its folder, then the working directory, then
// the bundled data.
type Disk struct {
	// dir is empty for a bundled script, which reads nothing from the disk.
	dir     string
	replace map[string]string

	mu    sync.Mutex
	tried []string
}

// Tried lists the paths that were read or looked for, for a watcher.
func (d *Disk) Tried() []string {
	d.mu.Lock()
	defer d.mu.Unlock()
	return slices.Clone(d.tried)
}

func (d *Disk) note(path string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.tried = append(d.tried, path)
}

// Replacement reads the file that the user gave for a data set, wherever it is.
func (d *Disk) Replacement(dataSet string) (*File, error) {
	path, ok := d.replace[dataSet]
	if !ok {
		return nil, nil
	}
	d.note(path)
	content, err := ReadFile(path, datafile.MaxBytes)
	if err != nil {
		return nil, fmt.Errorf("--data %s: %s", dataSet, err.Error()) // not to be taken for an optional file's absence
	}
	return NewFile(filepath.Base(path), Replaced, dataSet, content), nil
}

// Open reads a path as a script writes it.
func (d *Disk) Open(written string, bundled bool) (*File, error) {
	path := filepath.FromSlash(strings.ReplaceAll(written, `\`, "/"))
	name := filepath.ToSlash(filepath.Clean(path))
	if !filepath.IsLocal(path) {
		name = filepath.Base(path)
	}
	if d.dir != "" {
		found, err := d.find(path)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", written, err)
		}
		if found != "" {
			content, err := ReadFile(found, datafile.MaxBytes)
			return NewFile(name, Local, written, content), err
		}
	}
	if content, err := data.Files.ReadFile(written); err == nil && bundled {
		return NewFile(name, Bundled, written, content), nil
	}
	return nil, notFound{written, d.hint(path)}
}

type notFound struct{ path, hint string }

func (e notFound) Error() string {
	return fmt.Sprintf("there is no file %q beside the script or in the working directory%s", e.path, e.hint)
}

func (notFound) Unwrap() error { return fs.ErrNotExist }

// hint names the nearest file beside the one that was not found.
func (d *Disk) hint(path string) string {
	var names []string
	entries, _ := data.Files.ReadDir(".")            // no listing only means no hint
	if root, err := os.OpenRoot(d.dir); err == nil { // a root follows no link out of the folder
		local, _ := fs.ReadDir(root.FS(), filepath.ToSlash(filepath.Dir(path)))
		entries, _ = append(local, entries...), root.Close()
	}
	for _, e := range entries {
		names = append(names, e.Name())
	}
	if near := suggest.Nearest(filepath.Base(path), names); near != "" && near != filepath.Base(path) {
		return fmt.Sprintf("; did you mean %q?", near)
	}
	return ""
}

var errOutside = errors.New("a script reads only inside its own folder or the working directory; " +
	"move the file there, or pass it with --data NAME=FILE")

// find returns the real path of the file, or "" if there is none.
func (d *Disk) find(path string) (string, error) {
	var roots, bases []string
	for _, dir := range []string{d.dir, "."} {
		abs, err := filepath.Abs(dir)
		if err != nil {
			return "", err
		}
		resolved, err := filepath.EvalSymlinks(abs)
		if err != nil {
			return "", err
		}
		roots, bases = append(roots, abs, resolved), append(bases, resolved)
	}
	allowed := false
	for _, base := range bases {
		candidate := filepath.Clean(path)
		if !filepath.IsAbs(path) {
			candidate = filepath.Join(base, path)
		}
		if !inside(roots, candidate) {
			continue
		}
		allowed = true
		d.note(candidate)
		resolved, err := filepath.EvalSymlinks(candidate)
		if err != nil {
			continue
		}
		if !inside(roots, resolved) {
			return "", errOutside
		}
		if info, err := os.Stat(resolved); err != nil || !info.Mode().IsRegular() {
			return "", errors.New("this is not a regular file")
		}
		return resolved, nil
	}
	if !allowed {
		return "", errOutside
	}
	return "", nil
}

func inside(roots []string, path string) bool {
	return slices.ContainsFunc(roots, func(root string) bool {
		rel, err := filepath.Rel(root, path)
		return err == nil && filepath.IsLocal(rel)
	})
}
