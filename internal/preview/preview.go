// Package preview serves a script's HTML report on loopback, and reloads it when
// the script or its files change.
package preview

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"reprise/internal/doc"
	"reprise/internal/doc/house"
	"reprise/internal/project"
	"reprise/internal/render/html"
	"reprise/internal/report"
	"reprise/internal/rerun"
)

// Options says what to serve.
type Options struct {
	// Script is the path to watch, and Load reads the script afresh.
	Script    string
	Load      func() (*project.Project, error)
	Templates string
	Port      uint16
	Run       rerun.Options
	// Started hears the address once, and Built the outcome of each run.
	Started, Built func(string)
}

// Serve serves the report until ctx ends.
func Serve(ctx context.Context, opts Options) error {
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(int(opts.Port))))
	if err != nil {
		return fmt.Errorf("cannot serve on that port; choose another with --port: %w", err)
	}
	w, err := newWatcher()
	if err != nil {
		return errors.Join(err, listener.Close())
	}
	pages := newPages()
	server := &http.Server{Handler: pages, ReadHeaderTimeout: 10 * time.Second}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	served := make(chan error, 1)
	go func() {
		served <- server.Serve(listener)
		stop()
	}()
	opts.Started("http://" + listener.Addr().String() + "/")
	for ctx.Err() == nil {
		began := time.Now()
		page, outcome, paths := build(ctx, opts, pages.next())
		if ctx.Err() == nil {
			pages.publish(page)
			opts.Built(outcome)
			w.wait(ctx, paths, began)
		}
	}
	err = errors.Join(server.Close(), w.Close())
	if failure := <-served; !errors.Is(failure, http.ErrServerClosed) {
		return errors.Join(failure, err)
	}
	return err
}

// build returns the page, its outcome in words, and the paths that it came from.
func build(ctx context.Context, opts Options, edition string) (page []byte, outcome string, paths []string) {
	paths = []string{opts.Script}
	var templates fs.FS
	if opts.Templates != "" {
		templates = os.DirFS(opts.Templates)
		for _, name := range house.Names() {
			paths = append(paths, filepath.Join(opts.Templates, name))
		}
	}
	p, err := opts.Load()
	if err == nil {
		var r *rerun.Result
		r, err = rerun.Run(ctx, p, opts.Run)
		if disk, ok := p.Files.(*project.Disk); ok {
			paths = append(paths, disk.Tried()...)
		}
		if err == nil {
			if page, err = html.Render(r.Document, html.Options{Templates: templates, Script: reloader(edition)}); err == nil {
				return page, summary(r), paths
			}
		}
	}
	failure := &doc.Document{Title: "The script has errors", Blocks: []doc.Block{
		&doc.Code{Text: err.Error()}, &doc.Paragraph{Text: doc.Words("This page reloads when you save the script.")}}}
	page, renderErr := html.Render(failure, html.Options{Script: reloader(edition)})
	return page, errors.Join(err, renderErr).Error(), paths
}

func summary(r *rerun.Result) string {
	if len(r.Audit.Results) == 0 {
		return "The report is up to date."
	}
	return report.Sentence(r.Audit)
}
