package preview

import (
	"context"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"
)

const (
	// quiet is how long a save must be over: editors write in several steps.
	quiet = 80 * time.Millisecond
	// maxFolders bounds what is watched below a project; the folders of its
	// named files are watched in any case.
	maxFolders = 2000
)

// A Watcher reports saved files. It watches folders, not files, since an
// editor that saves by rename puts a new file in the old one's place.
type Watcher struct{ events *fsnotify.Watcher }

// NewWatcher returns a watcher of nothing. Close it after use.
func NewWatcher() (*Watcher, error) {
	events, err := fsnotify.NewWatcher()
	return &Watcher{events}, err
}

// Close ends the watching.
func (w *Watcher) Close() error { return w.events.Close() }

// Add watches the folders of files, and root with the visible folders below it.
func (w *Watcher) Add(root string, files []string) error {
	for _, file := range files {
		w.events.Add(filepath.Dir(file)) // it may not exist yet
	}
	folders := 0
	filepath.WalkDir(root, func(path string, d fs.DirEntry, err error) error {
		if err != nil || !d.IsDir() || path == root {
			return nil
		}
		if folders++; strings.HasPrefix(d.Name(), ".") || folders > maxFolders {
			return filepath.SkipDir
		}
		w.events.Add(path)
		return nil
	})
	return w.events.Add(root)
}

// Changes sends the paths of each burst of changes, until ctx is done. If the
// system dropped events, the path "" stands for any.
func (w *Watcher) Changes(ctx context.Context) <-chan []string {
	bursts := make(chan []string)
	go func() {
		var paths []string
		var settled <-chan time.Time
		var ready chan<- []string
		note := func(path string) {
			if !slices.Contains(paths, path) {
				paths = append(paths, path)
			}
			settled, ready = time.After(quiet), nil
		}
		for {
			select {
			case <-ctx.Done():
				return
			case event, open := <-w.events.Events:
				if !open {
					return
				}
				if event.Op != fsnotify.Chmod && !strings.HasPrefix(filepath.Base(event.Name), ".") {
					note(event.Name)
				}
			case <-w.events.Errors:
				note("")
			case <-settled:
				ready = bursts
			case ready <- paths:
				paths, ready = nil, nil
			}
		}
	}()
	return bursts
}
