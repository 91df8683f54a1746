package preview

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"time"

	"github.com/fsnotify/fsnotify"
)

// watcher waits for files to change. It watches their folders, because editors
// save by putting a new file in the old one's place.
type watcher struct{ *fsnotify.Watcher }

func newWatcher() (watcher, error) {
	w, err := fsnotify.NewWatcher()
	return watcher{w}, err
}

// wait returns once any of the paths has changed since that time, or ctx has ended.
func (w watcher) wait(ctx context.Context, paths []string, since time.Time) {
	const settle = 60 * time.Millisecond // a save is several events
	since = since.Add(-settle / 2)       // a file's time comes from a coarser clock, which lags
	watched := map[string]bool{}
	var quiet <-chan time.Time
	for _, path := range paths {
		path, _ = filepath.Abs(path) // without a working directory it is simply not watched
		target, _ := filepath.EvalSymlinks(path)
		for _, p := range []string{path, target} {
			for child := p; child != "" && child != filepath.Dir(child); child = filepath.Dir(child) {
				if watched[child] = true; w.Add(filepath.Dir(child)) == nil {
					break // otherwise its folder is yet to be made, so watch for that
				}
			}
		}
		if info, err := os.Stat(path); err == nil && info.ModTime().After(since) && info.ModTime().Before(time.Now()) {
			quiet = time.After(settle)
		}
	}
	for {
		select {
		case event := <-w.Events:
			if watched[event.Name] && event.Op != fsnotify.Chmod {
				quiet = time.After(settle)
			}
		case err := <-w.Errors:
			if errors.Is(err, fsnotify.ErrEventOverflow) { // events were lost, so any file may have changed
				quiet = time.After(settle)
			}
		case <-quiet:
			return
		case <-ctx.Done():
			return
		}
	}
}
