package main

import (
	"bytes"
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"
)

//go:embed peer
var peers embed.FS

// A Bench runs and measures commands for a case.
type Bench struct {
	Quick  bool   // take small sizes
	Root   string // the repository
	Binary string // the report command, freshly built
	Dir    string // an empty folder for this case, in which commands run

	ctx     context.Context
	scratch string
}

func newBench(ctx context.Context, quick bool) (*Bench, error) {
	root, err := exec.CommandContext(ctx, "go", "list", "-f", "{{.Module.Dir}}", "qkzreport/cmd/report").Output()
	if err != nil {
		return nil, fmt.Errorf("run the benchmark inside the repository, with go on PATH: %w", err)
	}
	scratch, err := os.MkdirTemp("", "report-bench")
	if err != nil {
		return nil, err
	}
	b := &Bench{Quick: quick, Root: strings.TrimSpace(string(root)), Binary: filepath.Join(scratch, "report.exe"), ctx: ctx, scratch: scratch}
	if text, err := exec.CommandContext(ctx, "go", "build", "-o", b.Binary, "qkzreport/cmd/report").CombinedOutput(); err != nil {
		os.RemoveAll(scratch)
		return nil, fmt.Errorf("building report: %w\n%s", err, text)
	}
	return b, nil
}

// machine describes the hardware and the versions.
func (b *Bench) machine() []string {
	processor := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	for line := range strings.Lines(string(info)) {
		if key, name, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			processor = strings.TrimSpace(name)
		}
	}
	facts := []string{fmt.Sprintf("%s, %d cores", processor, runtime.GOMAXPROCS(0)), runtime.GOOS, runtime.Version()}
	if version, err := exec.CommandContext(b.ctx, "gp", "--version-short").Output(); err == nil {
		facts = append(facts, "PARI/GP "+strings.TrimSpace(string(version)))
	}
	return facts
}

// Size returns full, or quick under -quick.
func (b *Bench) Size(full, quick int) int {
	if b.Quick {
		return quick
	}
	return full
}

// A Run is the measure of one command.
type Run struct {
	Wall, CPU time.Duration
	Memory    int64  // peak resident bytes; 0 where the system does not tell
	Output    string // the file that holds its standard output
}

// Text returns the standard output, with Unix line ends.
func (r Run) Text() (string, error) {
	data, err := os.ReadFile(r.Output)
	return strings.ReplaceAll(string(data), "\r\n", "\n"), err
}

// Agree returns an error unless two commands printed the same, non-empty text.
func Agree(ours, peer Run) error {
	a, err := ours.Text()
	if err != nil {
		return err
	}
	b, err := peer.Text()
	if err != nil {
		return err
	}
	if a == "" {
		return errors.New("report printed nothing")
	}
	left, right := strings.Split(a, "\n"), strings.Split(b, "\n")
	for i := range min(len(left), len(right)) {
		if left[i] != right[i] {
			return fmt.Errorf("the results differ in line %d: report has %.80q, the peer %.80q", i+1, left[i], right[i])
		}
	}
	if len(left) != len(right) {
		return fmt.Errorf("report printed %d lines, the peer %d", len(left), len(right))
	}
	return nil
}

// Report measures the report command with these arguments, as Best does.
func (b *Bench) Report(args ...string) (Run, error) { return b.Best(b.Binary, args...) }

// GP measures PARI/GP, as Best does, reading peer/script and evaluating call.
func (b *Bench) GP(script, call string) (Run, error) {
	source, err := peers.ReadFile("peer/" + script)
	if err != nil {
		return Run{}, err
	}
	file := filepath.Join(b.scratch, script)
	if err := os.WriteFile(file, fmt.Appendf(source, "\n%s;\nquit\n", call), 0o666); err != nil {
		return Run{}, err
	}
	// Without recovery an error in the script is a failing exit status.
	return b.Best("gp", "-q", "-f", "-D", "recover=0", "-D", "debugmem=0",
		"-D", "parisize=256M", "-D", "parisizemax=12G", "-D", "threadsizemax=4G", file)
}

// Best returns the fastest of five runs of a command, or of as many as start
// within two seconds.
func (b *Bench) Best(program string, args ...string) (Run, error) {
	var best Run
	for i, start := 0, time.Now(); i == 0 || i < 5 && !b.Quick && time.Since(start) < 2*time.Second; i++ {
		r, err := b.Once(program, args...)
		if err != nil {
			return Run{}, err
		}
		if i == 0 || r.Wall < best.Wall {
			best = r
		}
	}
	return best, nil
}

// Once measures one run of a command in b.Dir. It must exit 0.
func (b *Bench) Once(program string, args ...string) (Run, error) {
	if _, err := exec.LookPath(program); err != nil {
		return Run{}, fmt.Errorf("this case needs %s: %w", program, err)
	}
	self, err := os.Executable()
	if err != nil {
		return Run{}, err
	}
	output, err := os.CreateTemp(b.scratch, "output")
	if err != nil {
		return Run{}, err
	}
	output.Close()
	var messages bytes.Buffer
	cmd := exec.Command(self, append([]string{stopwatchFlag, output.Name(), program}, args...)...)
	cmd.Dir, cmd.Stderr = b.Dir, &messages // Ctrl-C reaches the command itself
	measure, err := cmd.Output()
	if err != nil {
		return Run{}, fmt.Errorf("%s %s failed:\n%s", filepath.Base(program), strings.Join(args, " "), &messages)
	}
	var r Run
	err = json.Unmarshal(measure, &r)
	return r, err
}

const stopwatchFlag = "-stopwatch"

// stopwatch runs a command and prints its Run. It is a process of its own
// because on Linux a child's peak memory starts at its parent's, and the
// benchmark grows as it compares results.
func stopwatch(output string, command []string) (status int) {
	file, err := os.Create(output)
	if err == nil {
		defer file.Close()
		cmd := exec.Command(command[0], command[1:]...)
		cmd.Stdout, cmd.Stderr = file, os.Stderr
		start := time.Now()
		if err = cmd.Run(); err == nil {
			state := cmd.ProcessState
			err = json.NewEncoder(os.Stdout).Encode(Run{time.Since(start), state.UserTime() + state.SystemTime(), peakMemory(state), output})
		}
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	return 0
}
