package claims

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"qkzreport/compute/internal/algebra"
	"qkzreport/compute/progress"
)

// A perturbation replaces each value v from a source by scale·v + shift. Tests
// use it to show that no claim ignores anything that it computes.
type perturbation func(source string) (scale, shift int64)

// A run is the state of checking one claim.
type run struct {
	ctx     context.Context
	quiet   context.Context // for steps too many and too short to announce
	perturb perturbation    // or nil

	n           int  // the size in hand
	comparisons int  // at this size
	sampled     bool // whether this size took a random point
	failure     string
	misprints   []misprint
}

// A misprint is a printed form with its first counterexample.
type misprint struct{ form, counterexample string }

func newRun(ctx context.Context, perturb perturbation) *run {
	quiet := progress.With(ctx, func(string, int64) func(int64) { return func(int64) {} })
	return &run{ctx: ctx, quiet: quiet, perturb: perturb}
}

// A stop leaves a check early, with an error or, if that is nil, a failure.
// It travels as a panic and never gets past [run.size], which keeps the checks
// as short as the formulas that they state.
type stop struct{ err error }

func must[T any](value T, err error) T {
	if err != nil {
		panic(stop{err})
	}
	return value
}

// size runs a check at the size n.
func (r *run) size(n int, check func(*run)) (err error) {
	r.n, r.comparisons, r.sampled = n, 0, false
	defer func() {
		switch reason := recover().(type) {
		case nil:
		case stop:
			err = reason.err
		default:
			panic(reason)
		}
	}()
	if check(r); r.comparisons == 0 {
		return errors.New("nothing was compared")
	}
	return nil
}

// count notes one comparison, and stops if the run is cancelled.
func (r *run) count() {
	if r.comparisons++; r.ctx.Err() != nil {
		panic(stop{r.ctx.Err()})
	}
}

// place prefixes the size to the description of a case.
func (r *run) place(where string) string {
	if where == "" {
		return fmt.Sprintf("$n=%d$", r.n)
	}
	return fmt.Sprintf("$n=%d$, %s", r.n, where)
}

// require fails the claim unless ok. The format describes the counterexample.
func (r *run) require(ok bool, format string, args ...any) {
	if r.count(); !ok {
		r.failure = r.place(fmt.Sprintf(format, args...))
		panic(stop{})
	}
}

func (r *run) misprintsText() string {
	texts := make([]string, len(r.misprints))
	for k, m := range r.misprints {
		texts[k] = m.form + ", at " + m.counterexample + "."
	}
	return strings.Join(texts, " ")
}

// A domain is a run with the ring in which its two sides lie.
type domain[T any] struct {
	*run
	algebra.Over[T]
	tex  func(T) string
	same func(a, b T) bool // if coarser than equality in the ring
}

// from marks a value as the work of a source: one piece of independent code.
func (d domain[T]) from(source string, value T) T {
	if d.perturb == nil {
		return value
	}
	scale, shift := d.perturb(source)
	return d.Add(d.Mul(d.Int(scale), value), d.Int(shift))
}

// allFrom is [domain.from] for a vector, in place.
func (d domain[T]) allFrom(source string, values []T) []T {
	for k, v := range values {
		values[k] = d.from(source, v)
	}
	return values
}

func (d domain[T]) agree(left, right T) bool {
	if d.same != nil {
		return d.same(left, right)
	}
	return d.Equal(left, right)
}

// equal fails the claim unless left = right. The format describes the case.
func (d domain[T]) equal(left, right T, format string, args ...any) {
	left, right = d.from("left side", left), d.from("right side", right)
	if d.count(); !d.agree(left, right) {
		d.failure = d.place(fmt.Sprintf(format, args...)) + ": " + d.contrast(left, right) + "."
		panic(stop{})
	}
}

// printed compares the sides of a form as the paper prints it, and keeps the
// first case in which they differ.
func (d domain[T]) printed(form string, left, right T, format string, args ...any) {
	known := slices.ContainsFunc(d.misprints, func(m misprint) bool { return m.form == form })
	if !known && !d.agree(left, right) {
		d.misprints = append(d.misprints, misprint{form, d.place(fmt.Sprintf(format, args...)) + ": " + d.contrast(left, right)})
	}
}

// asPrinted names the printed form of a claim that has only one.
const asPrinted = "As printed"

// contrast says in a few words how two unequal sides differ.
func (d domain[T]) contrast(left, right T) string {
	const short, long = 24, 100
	l, r := d.tex(left), d.tex(right)
	if ratio, ok := d.Quo(left, right); ok && !d.IsZero(left) && max(len(l), len(r)) > short && len(d.tex(ratio)) <= short {
		return fmt.Sprintf("the left side is $%s$ times the right", d.tex(ratio))
	}
	if max(len(l), len(r)) <= long {
		return fmt.Sprintf("the left side is $%s$ and the right $%s$", l, r)
	}
	if d.IsZero(right) {
		return "the right side is 0 and the left is not"
	}
	return fmt.Sprintf("the sides differ by $%s$", abridge(d.tex(d.Sub(left, right)), long))
}
