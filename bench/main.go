// Bench times whole report commands against their peers in the same run,
// checks that both sides agree, and prints a Markdown table.
//
// Usage, from anywhere in the repository:
//
//	go run ./bench [-quick] [-list] [case...]
//
// With no case it runs all but the record sizes. It exits 1 if a command
// fails or the two sides disagree; a missed target only shows in the table.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
)

// A Case is a group of rows. Each file of cases registers its own from init.
type Case struct {
	Name    string
	Summary string
	// Record marks a case that takes minutes or many gigabytes. It runs only
	// when it is named, or with -records.
	Record bool
	Run    func(*Bench) ([]Row, error)
}

var cases []Case

func register(c Case) { cases = append(cases, c) }

func main() {
	if len(os.Args) > 1 && os.Args[1] == stopwatchFlag {
		os.Exit(stopwatch(os.Args[2], os.Args[3:]))
	}
	quick := flag.Bool("quick", false, "use small sizes, to check the benchmark itself; targets do not apply")
	records := flag.Bool("records", false, "also run the record sizes")
	list := flag.Bool("list", false, "list the cases")
	flag.Parse()
	if *list {
		for _, c := range cases {
			if c.Record {
				c.Summary += " (record)"
			}
			fmt.Printf("%-20s %s\n", c.Name, c.Summary)
		}
		return
	}
	chosen, err := choose(cases, flag.Args(), *records)
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if err := run(ctx, os.Stdout, chosen, *quick); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// choose returns the named cases, or the usual ones if there are no names.
func choose(all []Case, names []string, records bool) ([]Case, error) {
	if len(names) == 0 {
		return slices.DeleteFunc(slices.Clone(all), func(c Case) bool { return c.Record && !records }), nil
	}
	var chosen []Case
	for _, name := range names {
		i := slices.IndexFunc(all, func(c Case) bool { return c.Name == name })
		if i < 0 {
			return nil, fmt.Errorf("there is no case %q; -list names them", name)
		}
		chosen = append(chosen, all[i])
	}
	return chosen, nil
}

// run prints rows as their cases finish. One case's failure does not stop the others.
func run(ctx context.Context, w io.Writer, chosen []Case, quick bool) error {
	b, err := newBench(ctx, quick)
	if err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	fmt.Fprintf(w, "%s\n\n%s", strings.Join(b.machine(), "; "), tableHead)
	var failures []error
	for _, c := range chosen {
		if b.Dir, err = os.MkdirTemp(b.scratch, "case"); err != nil {
			return err
		}
		rows, err := c.Run(b)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		for _, row := range rows {
			if quick {
				row.Target = Target{}
			}
			fmt.Fprintln(w, row)
		}
		if err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", c.Name, err))
		}
		os.RemoveAll(b.Dir)
	}
	return errors.Join(failures...)
}
