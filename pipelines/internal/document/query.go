package document

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"qkzreport/pipelines/internal/diag"
	"qkzreport/pipelines/internal/result"
)

// A tableID names a table of a stage.
type tableID struct{ stage, table string }

func (id tableID) String() string { return id.stage + "." + id.table }

// A want is what a shortcode needs to know of the rows that pass its filters.
type want struct {
	rows  int  // this many first rows
	nth   int  // the row at this place, from 1, or at -1 the last
	count bool // their number
	// unique asks whether there is a second row. It costs nothing when the
	// filters fix all keys.
	unique bool
	data   bool // the whole table, if it is small
}

// A query is one question to a table. Equal questions are asked once.
type query struct {
	table   tableID
	filters []filter
	want
}

type queryID struct {
	table   tableID
	filters string
	want
}

// A filter keeps the rows whose cell in a column is, or is not, one of some values.
type filter struct {
	column, text string
	negated      bool
	values       []string
	ranges       [][2]*big.Rat // an open end is nil
}

func (f filter) String() string {
	if f.negated {
		return f.column + "!=" + f.text
	}
	return f.column + "=" + f.text
}

func parseFilter(a argument) (filter, error) {
	f := filter{text: a.value}
	f.column, f.negated = strings.CutSuffix(strings.TrimPrefix(a.key, "where."), "!")
	for item := range strings.SplitSeq(a.value, ",") {
		item = strings.TrimSpace(item)
		f.values = append(f.values, item)
		low, high, ok := strings.Cut(item, "..")
		if !ok || strings.Trim(low+high, "-/0123456789") != "" {
			continue
		}
		var bounds [2]*big.Rat
		for i, end := range []string{low, high} {
			if bounds[i], ok = parseRational(end); !ok && end != "" {
				return f, fmt.Errorf("cannot read the range %q; write it as in n=1..8", item)
			}
		}
		if bounds[0] != nil && bounds[1] != nil && bounds[0].Cmp(bounds[1]) > 0 {
			return f, fmt.Errorf("the range %q is empty; put the smaller end first", item)
		}
		f.ranges = append(f.ranges, bounds)
	}
	return f, nil
}

// parseRational reads an integer or a fraction in base 10, whatever zeros lead it.
func parseRational(s string) (*big.Rat, bool) {
	top, bottom, fraction := strings.Cut(s, "/")
	if !fraction {
		bottom = "1"
	}
	p, okP := new(big.Int).SetString(top, 10)
	q, okQ := new(big.Int).SetString(bottom, 10)
	if !okP || !okQ || q.Sign() == 0 {
		return nil, false
	}
	return new(big.Rat).SetFrac(p, q), true
}

// literal reports whether the filter passes one text and no other.
func (f *filter) literal() bool {
	return !f.negated && f.ranges == nil && len(f.values) == 1 && f.values[0] == f.text && !strings.Contains(f.text, ";")
}

func (f *filter) passes(c result.Cell) bool {
	text := c.String()
	match := text == f.text
	if c.Type() == result.Sequence {
		for sequence := range strings.SplitSeq(f.text, ";") {
			match = match || sequence == text
		}
		return match != f.negated
	}
	if match = match || slices.Contains(f.values, text); !match && f.ranges != nil {
		v, number := c.Rat()
		match = number && slices.ContainsFunc(f.ranges, func(r [2]*big.Rat) bool {
			return (r[0] == nil || r[0].Cmp(v) <= 0) && (r[1] == nil || v.Cmp(r[1]) <= 0)
		})
	}
	return match != f.negated
}

// findTable resolves STAGE or STAGE.TABLE, and returns its schema as far as it is known.
func (b *builder) findTable(name string, pos diag.Pos) (id tableID, schema result.Schema, ok bool) {
	stage, table, explicit := strings.Cut(name, ".")
	var known []string
	for _, s := range b.source.Stages {
		if known = append(known, s.Name); s.Name != stage {
			continue
		}
		known = nil
		for _, t := range s.Tables {
			if known = append(known, t.Name); explicit && t.Name != table {
				continue
			}
			id = tableID{stage, t.Name}
			if b.results == nil {
				return id, t, true
			}
			if read := b.tables[id]; read != nil {
				return id, read.Schema, true
			}
			b.errorf(pos, "the stage %s gave no table %q; see `report kinds` for its tables", stage, t.Name)
			return id, t, false
		}
		b.errorf(pos, "%s", diag.Unknown("table of "+stage, table, known))
		return id, schema, false
	}
	b.errorf(pos, "%s", diag.Unknown("stage", stage, known))
	return id, schema, false
}

// hasColumn reports whether a column exists or may yet, and complains if not.
func (b *builder) hasColumn(id tableID, schema result.Schema, column string, pos diag.Pos) bool {
	if schema.Columns == nil && b.results == nil || schema.Column(column) >= 0 {
		return true
	}
	b.errorf(pos, "%s", diag.Unknown("column of "+id.String(), column, schema.Columns))
	return false
}

// ask takes the remaining pairs of a call as filters. It returns the answer,
// or nil while parsing and after a fault.
func (b *builder) ask(c *call, id tableID, schema result.Schema, w want) *answer {
	q, sound := &query{table: id, want: w}, true
	for _, a := range c.pairs {
		f, err := parseFilter(a)
		nearest, near := diag.Nearest(a.key, c.taken)
		switch {
		case slices.Contains(c.taken, a.key):
			b.errorf(c.pos, "the option %s is given twice; keep one", a.key)
		case err != nil:
			b.problems.Add(c.pos, err)
		case near && len(a.key) > 2 && (schema.Columns != nil || b.results != nil) && schema.Column(f.column) < 0:
			b.errorf(c.pos, "%q is no option and no column of %s; did you mean %q?", a.key, id, nearest)
		case b.hasColumn(id, schema, f.column, c.pos):
			q.filters = append(q.filters, f)
			continue
		}
		sound = false
	}
	if !sound {
		return nil
	}
	key := queryID{id, fmt.Sprintf("%q", q.filters), w}
	if b.results == nil {
		b.queries[key] = q
		return nil
	}
	return b.answered[key]
}
