package document

import (
	"fmt"
	"slices"

	"qkzreport/pipelines/internal/result"
)

// answers holds what was read from the results.
type answers struct {
	tables   map[tableID]*readTable
	answered map[queryID]*answer
	claims   []*claimRow
	embedded int // bytes of CSV
}

// A readTable is a table and, if it is small and some page shows it, all its rows.
type readTable struct {
	result.Table
	all []result.Row
	csv []byte
}

// An answer holds the rows that a query wants.
type answer struct {
	*query
	kept    []result.Row
	matches int  // the rows that passed, as far as the table was read
	counted bool // it was read to the end
	columns []int
	enough  int // matches after which no more need be read; 0 for all
}

// maxCounted is the largest table that is read on just to say how many rows
// pass the filters of a table that is cut short.
const maxCounted = 100_000

// readTables answers all queries, and finds the claims.
func (b *builder) readTables() error {
	b.tables, b.answered = map[tableID]*readTable{}, map[queryID]*answer{}
	asked := map[tableID][]*answer{}
	for key, q := range b.queries {
		b.answered[key] = &answer{query: q}
		asked[q.table] = append(asked[q.table], b.answered[key])
	}
	for _, stage := range b.results.Stages {
		for _, t := range stage.Tables {
			id, table := tableID{stage.Name, t.Name}, &readTable{Table: t}
			b.tables[id] = table
			claims := &answer{query: &query{want: want{rows: t.Len}}}
			if holdsClaims(t.Schema) {
				asked[id] = append(asked[id], claims)
			}
			if err := table.scan(asked[id]); err != nil {
				return fmt.Errorf("reading the table %s: %w", id, err)
			}
			b.addClaims(stage.Name, claims.kept)
		}
	}
	return nil
}

// prepare decides how far a table must be read for an answer, and reports whether at all.
func (a *answer) prepare(t result.Table) bool {
	fixed := map[int]bool{}
	for _, f := range a.filters {
		column := t.Column(f.column)
		if column < 0 {
			return false // reported where it is asked
		}
		if a.columns = append(a.columns, column); column < t.Keys && f.literal() {
			fixed[column] = true
		}
	}
	switch all := a.filters == nil; {
	case all && a.count && a.rows == 0:
		a.matches, a.counted = t.Len, true
		return false
	case t.Keys > 0 && len(fixed) == t.Keys:
		a.enough = 1
	case a.unique:
		a.enough = 2
	case a.nth > 0:
		a.enough = a.nth
	case a.rows > 0 && all:
		a.enough = a.rows
	case a.rows > 0 && t.Len > maxCounted:
		a.enough = a.rows + 1
	}
	return true
}

// offer shows a row to an answer, and reports whether that completes it.
func (a *answer) offer(row result.Row) bool {
	if a.enough > 0 && a.matches >= a.enough {
		return false
	}
	for i := range a.filters {
		if !a.filters[i].passes(row[a.columns[i]]) {
			return false
		}
	}
	if a.matches++; a.matches <= a.rows {
		a.kept = append(a.kept, row)
	} else if a.nth < 0 || a.matches == a.nth {
		a.kept = append(a.kept[:0], row)
	}
	return a.matches == a.enough
}

// An index finds the answers whose literal filters on some columns a row passes.
type index struct {
	columns []int
	answers map[string][]*answer
}

// scan reads a table once for all its answers. The time is linear in the rows
// and the answers, as long as their filters are literal.
func (t *readTable) scan(answers []*answer) error {
	var indexes []index
	open, collect := 0, false
	for _, a := range answers {
		collect = collect || a.data && t.Len <= maxEmbedded/2
		if !a.prepare(t.Table) {
			continue
		}
		open++
		var columns []int
		key := ""
		for i, f := range a.filters {
			if f.literal() {
				columns, key = append(columns, a.columns[i]), key+f.text+"\x00"
			}
		}
		at := slices.IndexFunc(indexes, func(x index) bool { return slices.Equal(x.columns, columns) })
		if at < 0 {
			at, indexes = len(indexes), append(indexes, index{columns, map[string][]*answer{}})
		}
		indexes[at].answers[key] = append(indexes[at].answers[key], a)
	}
	if open == 0 && !collect {
		return nil
	}
	var key []byte
	size := 0
	for row, err := range t.Rows {
		if err != nil {
			return err
		}
		for _, x := range indexes {
			key = key[:0]
			for _, column := range x.columns {
				key = append(append(key, row[column].String()...), 0)
			}
			for _, a := range x.answers[string(key)] {
				if a.offer(row) {
					open--
				}
			}
		}
		if collect {
			for _, c := range row {
				size += len(c.String()) + 1
			}
			if t.all = append(t.all, row); size > maxEmbedded {
				t.all, collect = nil, false
			}
		}
		if open == 0 && !collect {
			break
		}
	}
	for _, a := range answers {
		switch {
		case a.filters == nil:
			a.matches, a.counted = t.Len, true
		case a.enough == 0 || a.matches < a.enough || a.enough == 1 && a.nth != 1:
			a.counted = true
		}
	}
	return nil
}
