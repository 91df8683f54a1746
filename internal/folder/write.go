package folder

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"

	"reprise/internal/project"
)

// Out is the folder that holds the reports. Nothing is written outside it, even
// through a link.
type Out struct {
	dir  string
	root *os.Root
}

// OpenOut opens the folder, and makes it if need be.
func OpenOut(dir string) (*Out, error) {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return nil, fmt.Errorf("cannot make the folder for the reports: %w", err)
	}
	root, err := os.OpenRoot(dir)
	return &Out{dir, root}, err
}

// Close releases the folder.
func (o *Out) Close() error { return o.root.Close() }

// Write puts a report's files in place. It then removes those of the earlier
// report that this one lacks, unless someone has changed them since. Any other
// file in the folder is left alone.
func (o *Out) Write(name string, c *Contents) error {
	var earlier *Manifest
	if sub, err := fs.Sub(o.root.FS(), name); err == nil {
		earlier, _ = readManifest(sub) // without one, nothing is known to be ours
	}
	if err := o.replace(name, c.Files); err != nil {
		return fmt.Errorf("cannot write under %s, so the earlier report stands: %w", o.dir, err)
	}
	for i := 0; earlier != nil && i < len(earlier.Files); i++ {
		old := earlier.Files[i]
		if !fs.ValidPath(old.Path) || slices.ContainsFunc(c.Files, func(f File) bool { return f.Path == old.Path }) {
			continue
		}
		stale := path.Join(name, old.Path)
		if data, err := readWithin(o.root.FS(), stale); err == nil && project.Hash(data) == old.SHA256 {
			if err := o.root.Remove(stale); err != nil {
				return err
			}
			_ = o.root.Remove(path.Dir(stale)) // this fails unless the folder is now empty
		}
	}
	return nil
}

// replace writes every file under a temporary name first, so that a full disk
// or a blocked path is met before any earlier file has been touched.
func (o *Out) replace(dir string, files []File) (err error) {
	staged := make([]string, 0, len(files))
	defer func() {
		for _, temporary := range staged {
			if e := o.root.Remove(temporary); !errors.Is(e, fs.ErrNotExist) {
				err = errors.Join(err, e)
			}
		}
	}()
	for _, f := range files {
		target := path.Join(dir, f.Path)
		if info, err := o.root.Lstat(target); err == nil && info.IsDir() {
			return fmt.Errorf("%s is a folder", target)
		} else if err := o.root.MkdirAll(path.Dir(target), 0o755); err != nil {
			return err
		}
		staged = append(staged, path.Join(path.Dir(target), ".tmp-"+rand.Text()))
		if err := o.root.WriteFile(staged[len(staged)-1], f.Data, 0o644); err != nil {
			return err
		}
	}
	for i, f := range files {
		if err := o.root.Rename(staged[i], path.Join(dir, f.Path)); err != nil {
			return err
		}
	}
	staged = nil
	return nil
}
