package engine

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"reprise/internal/datafile"
	"reprise/internal/diag"
	"reprise/internal/project"
	"reprise/internal/script"
	"reprise/internal/table"
)

// AbsentError is the error of all that needs an optional data set that is not there.
type AbsentError struct {
	DataSet string
	// Get says where to find it, in Markdown.
	Get script.Text
}

func (e *AbsentError) Error() string {
	return fmt.Sprintf("the data set %s is absent; pass it with --data %s=FILE", e.DataSet, e.DataSet)
}

// Input is a file that was read for a script.
type Input struct {
	*project.File
	// Shared says that it may be passed on with the report.
	Shared bool
}

// files reads and parses each file once for a session and all its variants.
type files struct {
	source project.Files
	// original tells whether a replacement applies: it does not where a reading names another file.
	original *script.Script

	mu     sync.Mutex
	inputs []*Input
	tables map[tableKey]*table.Table
}

type tableKey struct {
	file    *project.File
	options string
}

func newFiles(source project.Files, original *script.Script) *files {
	return &files{source: source, original: original, tables: map[tableKey]*table.Table{}}
}

// Inputs lists the files read so far by the session and its variants, in order.
func (s *Session) Inputs() []*Input {
	s.files.mu.Lock()
	defer s.files.mu.Unlock()
	return slices.Clone(s.files.inputs)
}

// Open reads a file other than a data set, such as an image.
func (s *Session) Open(path string) (*project.File, error) {
	s.files.mu.Lock()
	defer s.files.mu.Unlock()
	return s.files.remember(path, false, true, func() (*project.File, error) { return s.files.source.Open(path, false) })
}

// remember reads a file the first time that it is asked for. If any data set
// withholds it, it stays withheld.
func (f *files) remember(key string, replaced, shared bool, open func() (*project.File, error)) (*project.File, error) {
	for _, in := range f.inputs {
		if in.Key == key && (in.Origin == project.Replaced) == replaced {
			in.Shared = in.Shared && shared
			return in.File, nil
		}
	}
	file, err := open()
	if err != nil || file == nil {
		return nil, err
	}
	f.inputs = append(f.inputs, &Input{file, shared})
	return file, nil
}

// read returns a data set's file as a table, or nothing if it is made from another.
func (f *files) read(name string, ds *script.DataSet) (Data, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	file, err := f.find(name, ds)
	switch {
	case errors.Is(err, project.ErrWithheld), ds.Optional && file == nil && (err == nil || errors.Is(err, fs.ErrNotExist)):
		return Data{}, &AbsentError{DataSet: name, Get: ds.Get}
	case err != nil && ds.File.Given():
		return Data{}, ds.File.Pos.Wrap(err)
	case err != nil || file == nil && ds.From.Given():
		return Data{}, err
	case file == nil:
		return Data{}, diag.ErrReported
	}
	options := datafile.Options{Missing: script.Values(ds.Missing), Sheet: ds.Sheet.Value, Decimal: ds.Decimal.Value,
		Separator: ds.Separator.Value, Encoding: ds.Encoding.Value, Skip: ds.Skip, Text: script.Values(ds.Text)}
	key := tableKey{file, fmt.Sprintf("%#v", options)}
	if f.tables[key] == nil {
		t, err := datafile.Read(file.Name, file.Data, options)
		if err != nil {
			return Data{}, ds.Pos.Wrap(err)
		}
		f.tables[key] = t
	}
	return Data{Table: f.tables[key], File: file, Steps: slices.Clip(f.tables[key].Notes)}, nil
}

func (f *files) find(name string, ds *script.DataSet) (*project.File, error) {
	if first := f.original.Data.Get(name); first != nil && first.File.Value == ds.File.Value && first.From.Text == ds.From.Text {
		file, err := f.remember(name, true, ds.Shared(), func() (*project.File, error) { return f.source.Replacement(name) })
		if file != nil || err != nil {
			return file, err
		}
	}
	if !ds.File.Given() {
		return nil, nil
	}
	return f.remember(ds.File.Value, false, ds.Shared(), func() (*project.File, error) { return f.source.Open(ds.File.Value, !ds.Optional) })
}
