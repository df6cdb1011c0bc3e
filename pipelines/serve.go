package pipelines

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"qkzreport/pipelines/internal/config"
	"qkzreport/pipelines/internal/diag"
	"qkzreport/pipelines/internal/monitor"
	"qkzreport/pipelines/internal/output"
	"qkzreport/pipelines/internal/preview"
	"qkzreport/pipelines/internal/textfile"
)

// Serve previews the report on a loopback port, any free one for 0, and
// rebuilds it whenever a source is saved. It returns nil when ctx is done.
func Serve(ctx context.Context, o Options, port int) error {
	if err := o.findConfig(); err != nil { // any other fault shows in the page
		return err
	}
	file, err := filepath.Abs(o.configFile())
	if err != nil {
		return err
	}
	watcher, err := preview.NewWatcher()
	if err != nil {
		return err
	}
	defer watcher.Close()
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return fmt.Errorf("%w; choose another port with --port", err)
	}
	s := &session{options: o, config: file, watcher: watcher, pages: preview.NewServer(), monitor: monitor.New(o.Log)}
	server := &http.Server{Handler: s.pages, ReadHeaderTimeout: 10 * time.Second}
	go server.Serve(listener)
	defer server.Close()
	s.monitor.Printf("serving http://%s/ until Ctrl-C", listener.Addr())
	for s.changes = watcher.Changes(ctx); ctx.Err() == nil; {
		if err := s.round(ctx); err != nil {
			return err
		}
	}
	return nil
}

// A session is one run of Serve.
type session struct {
	options Options
	config  string // absolute
	watcher *preview.Watcher
	changes <-chan []string
	pages   *preview.Server
	monitor *monitor.Monitor
}

// round builds once, and returns when another build is due. A saved config
// cuts a running build short; other saves wait, so that editing prose does not
// restart a long computation.
func (s *session) round(ctx context.Context) error {
	root := filepath.Dir(s.config)
	if err := s.watcher.Add(root, nil); err != nil { // before reading, so that no save is missed
		return err
	}
	b, err := prepare(s.options)
	if err != nil {
		dir := ""
		if p, _ := load(s.options); p != nil {
			dir = p.outDir(s.options)
		}
		s.show(dir, false, err)
		select { // any file may be the remedy
		case <-s.changes:
		case <-ctx.Done():
		}
		return nil
	}
	b.formats = append(slices.Clone(b.formats), config.HTML)
	inputs := b.sources(s.config)
	if err := s.watcher.Add(root, inputs); err != nil {
		return err
	}
	out := b.outDir(s.options)
	running, cancel := context.WithCancel(ctx)
	defer cancel()
	done := make(chan error, 1)
	go func() { done <- diag.Guard(func() error { return b.run(running) }) }()
	for due := false; done != nil || !due; {
		select {
		case err := <-done:
			if done = nil; running.Err() == nil {
				s.show(out, err == nil || errors.Is(err, ErrMismatch), err)
			}
		case paths := <-s.changes:
			due = due || slices.ContainsFunc(paths, isSource(inputs, out))
			if slices.Contains(paths, s.config) {
				cancel()
			}
		case <-ctx.Done():
			if done != nil {
				<-done
			}
			return nil
		}
	}
	return nil
}

func (s *session) show(dir string, written bool, err error) {
	if err != nil {
		s.monitor.Printf("%v", err)
	}
	s.pages.Show(dir, written, err)
}

// sources returns the absolute paths of the config, pages, bibliography and inputs.
func (p *project) sources(configFile string) []string {
	names := append(p.pageNames(new(diag.List)), configFile)
	if config.Bibliography.Given(p.Report) {
		names = append(names, config.Bibliography.Get(p.Report))
	}
	for _, s := range p.stages {
		names = append(names, s.Plan.Files...)
	}
	for i, name := range names {
		names[i] = textfile.Path(p.dir, name)
	}
	return names
}

// isSource tells the paths that call for a build: inputs, and what may be a
// new page, image or folder. Our own output does not, nor the scratch files of
// a command, either of which would keep builds going for ever.
func isSource(inputs []string, out string) func(path string) bool {
	out, _ = filepath.Abs(out)
	manifest, _ := output.ReadManifest(out)
	return func(path string) bool {
		name, _ := filepath.Rel(out, path)
		name = filepath.ToSlash(name)
		switch {
		case path == "" || slices.Contains(inputs, path):
			return true
		case name == "." || slices.ContainsFunc(manifest.Files, func(f output.File) bool { return strings.HasPrefix(f.Path+"/", name+"/") }):
			return false
		}
		info, err := os.Stat(path)
		return err == nil && info.IsDir() ||
			slices.Contains([]string{".md", ".markdown", ".qmd", ".png", ".jpg", ".jpeg", ".svg", ".pdf"}, strings.ToLower(filepath.Ext(path)))
	}
}
