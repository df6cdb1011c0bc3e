// Package agreement compares two tables on the rows that they share.
package agreement

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"qkzreport/pipelines/internal/diag"
	"qkzreport/pipelines/internal/result"
)

// A Side is a table and the name by which the user knows it.
type Side struct {
	Name  string
	Table result.Table
}

// A Pair names a column of the left table and its counterpart on the right.
type Pair [2]string

// A Comparison is two tables, the columns that identify a row, and the columns
// that should agree.
type Comparison struct {
	Sides   [2]Side
	On      []Pair // by default, the shared key columns of the table that has more
	Columns []Pair // by default, all the other columns that both have
}

// Claim returns the row of [result.Claims] that says whether the tables agree.
// It fails if they share no row. Only the shorter table is held in memory.
func (c Comparison) Claim(ctx context.Context, id string) (result.Row, error) {
	if err := c.settleColumns(); err != nil {
		return nil, err
	}
	f, err := c.match(ctx)
	if err != nil {
		return nil, err
	}
	left, right := c.Sides[0].Name, c.Sides[1].Name
	statement := fmt.Sprintf("%s of %s = %s of %s", list(c.Columns, 0), left, list(c.Columns, 1), right)
	sizes := fmt.Sprintf("%d rows compared", f.shared)
	if f.shared == 1 {
		sizes = "1 row compared"
	}
	for side, count := range f.rows {
		if count > f.shared {
			sizes += fmt.Sprintf(", %d only in %s", count-f.shared, c.Sides[side].Name)
		}
	}
	method := "exact comparison"
	if f.approximate {
		method = "comparison of approximate decimals as written"
	}
	verdict := result.Holds
	if f.shared == 0 {
		f.difference = fmt.Sprintf("no row of %s has the %s of a row of %s; mind that a decimal such as 1.0 matches no integer", left, list(c.On, 0), right)
	}
	if f.difference != "" {
		verdict = result.Fails
	}
	return result.Row{
		result.String(id), result.String(statement), result.String(sizes),
		result.String(method + ", rows matched by " + list(c.On, 0)), verdict, result.String(f.difference),
	}, nil
}

func list(pairs []Pair, side int) string {
	names := make([]string, len(pairs))
	for i, p := range pairs {
		names[i] = p[side]
	}
	return strings.Join(names, ", ")
}

// settleColumns fills in the defaults and checks the names.
func (c *Comparison) settleColumns() error {
	left, right := c.Sides[0].Table, c.Sides[1].Table
	// shared returns the columns that both have and that are not yet in use.
	shared := func(keysOnly bool) (pairs []Pair) {
		for i, name := range left.Columns {
			j := right.Column(name)
			key := i < left.Keys
			if right.Keys > left.Keys {
				key = j < right.Keys
			}
			uses := func(p Pair) bool { return left.Column(p[0]) == i || right.Column(p[1]) == j }
			if j >= 0 && (!keysOnly || key) && !slices.ContainsFunc(slices.Concat(c.On, c.Columns), uses) {
				pairs = append(pairs, Pair{name, right.Columns[j]})
			}
		}
		return pairs
	}
	if len(c.On) == 0 {
		c.On = shared(true)
	}
	if len(c.Columns) == 0 {
		c.Columns = shared(false)
	}
	var problems []error
	for _, p := range slices.Concat(c.On, c.Columns) {
		for side, s := range c.Sides {
			if s.Table.Column(p[side]) < 0 {
				problems = append(problems, fmt.Errorf(`in %s: %s (to pair two names, write "left=right")`, s.Name, diag.Unknown("column", p[side], s.Table.Columns)))
			}
		}
	}
	both := fmt.Sprintf("%s has %s, and %s has %s", c.Sides[0].Name, strings.Join(left.Columns, ", "), c.Sides[1].Name, strings.Join(right.Columns, ", "))
	switch {
	case len(problems) > 0:
		return errors.Join(problems...)
	case len(c.On) == 0:
		return fmt.Errorf(`the tables share no key column: %s; set on, as in on = ["n"] or on = ["n=index"]`, both)
	case !slices.ContainsFunc(c.Columns, func(p Pair) bool { return !slices.Contains(c.On, p) }):
		return fmt.Errorf(`there is no column to compare besides those of on: %s; pair two, as in columns = ["count=value"]`, both)
	case c.Sides[0].Name == c.Sides[1].Name && list(c.On, 0) == list(c.On, 1) && list(c.Columns, 0) == list(c.Columns, 1):
		return fmt.Errorf("%s would be compared with itself; name another table, or pair two of its columns", c.Sides[0].Name)
	}
	return nil
}

// findings is what matching the rows shows.
type findings struct {
	rows        [2]int
	shared      int
	approximate bool   // two decimals were compared
	difference  string // the first, in the order of the left table
}

// An entry is the key cells and then the compared cells of one row.
type entry struct {
	position int
	cells    result.Row
	matched  bool
}

func (c Comparison) match(ctx context.Context) (f findings, err error) {
	held := 0
	if c.Sides[1].Table.Len < c.Sides[0].Table.Len {
		held = 1
	}
	byKey := map[string]*entry{}
	f.rows[held], err = c.scan(ctx, held, func(key string, e *entry) error {
		if byKey[key] != nil {
			return c.repeated(held, e)
		}
		byKey[key] = e
		return nil
	})
	if err != nil {
		return f, err
	}
	earliest := 0
	f.rows[1-held], err = c.scan(ctx, 1-held, func(key string, e *entry) error {
		var both [2]*entry
		if both[held], both[1-held] = byKey[key], e; both[held] == nil {
			return nil
		}
		if both[held].matched {
			return c.repeated(1-held, e)
		}
		both[held].matched = true
		f.shared++
		for k, pair := range c.Columns {
			a, b := both[0].cells[len(c.On)+k], both[1].cells[len(c.On)+k]
			f.approximate = f.approximate || a.Type() == result.Decimal && b.Type() == result.Decimal
			if identity(a) != identity(b) && (f.difference == "" || both[0].position < earliest) {
				earliest, f.difference = both[0].position, c.describe(0, both[0])+": "+c.contrast(pair, a, b)
			}
		}
		return nil
	})
	return f, err
}

// scan visits the rows of one side and returns their number.
func (c Comparison) scan(ctx context.Context, side int, visit func(key string, e *entry) error) (rows int, err error) {
	var columns []int
	for _, p := range slices.Concat(c.On, c.Columns) {
		columns = append(columns, c.Sides[side].Table.Column(p[side]))
	}
	for row, err := range c.Sides[side].Table.Rows {
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return 0, err
		}
		e := &entry{position: rows}
		var key []byte
		for k, j := range columns {
			if e.cells = append(e.cells, row[j]); k < len(c.On) {
				key = strconv.AppendQuote(key, identity(row[j]))
			}
		}
		if err := visit(string(key), e); err != nil {
			return 0, err
		}
		rows++
	}
	return rows, nil
}

// identity is the same for cells that agree. Exact cells agree by their
// canonical text. A decimal agrees only with a decimal of the same value.
func identity(cell result.Cell) string {
	if cell.Type() != result.Decimal {
		return "=" + cell.String()
	}
	mantissa, power, _ := strings.Cut(cell.String(), "e")
	exponent, _ := strconv.Atoi(power) // 0 if there is none
	mantissa, negative := strings.CutPrefix(mantissa, "-")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	digits := strings.TrimLeft(whole+fraction, "0")
	if digits == "" {
		return "≈0"
	}
	return fmt.Sprintf("≈%t 0.%se%d", negative, strings.TrimRight(digits, "0"), exponent+len(digits)-len(fraction))
}

func (c Comparison) repeated(side int, e *entry) error {
	return fmt.Errorf("%s has more than one row with %s; remove one, or add a column to on", c.Sides[side].Name, c.describe(side, e))
}

func (c Comparison) describe(side int, e *entry) string {
	keys := make([]string, len(c.On))
	for k, p := range c.On {
		keys[k] = p[side] + " = " + shown(e.cells[k])
	}
	return strings.Join(keys, ", ")
}

func (c Comparison) contrast(pair Pair, a, b result.Cell) string {
	text := fmt.Sprintf("%s is %s in %s, but %s is %s in %s", pair[0], shown(a), c.Sides[0].Name, pair[1], shown(b), c.Sides[1].Name)
	if (a.Type() == result.Decimal) != (b.Type() == result.Decimal) {
		text += " (an approximate decimal cannot confirm an exact value)"
	}
	return text
}

func shown(cell result.Cell) string {
	return cmp.Or(cell.String(), "empty")
}
