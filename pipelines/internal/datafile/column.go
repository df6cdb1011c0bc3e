package datafile

import (
	"errors"
	"slices"
	"strings"

	"qkzreport/compute/linkpattern"
	"qkzreport/compute/progress"
	"qkzreport/pipelines/internal/diag"
	"qkzreport/pipelines/internal/expression"
	"qkzreport/pipelines/internal/result"
)

// valueColumns are the names under which the built-in stages put polynomials.
var valueColumns = []string{"polynomial", "value", "coefficient", "sum", "largest"}

// cells types a grid column by column.
func (r *reader) cells(g grid) ([]result.Row, error) {
	asText, err := r.textColumns(g.names)
	if err != nil {
		return nil, err
	}
	spellings, asSequences := make([]spelling, len(g.names)), make([]bool, len(g.names))
	for j, name := range g.names {
		if !asText[j] {
			spellings[j] = r.spelling(g, j)
			if asSequences[j] = r.holdsSequences(name, spellings[j]); asSequences[j] {
				spellings[j] = spelling{}
			}
		}
	}
	rows := slices.Collect(slices.Chunk(make(result.Row, len(g.records)*len(g.names)), len(g.names)))
	var problems diag.List
	shared, expressions := sharedMark(spellings), new(expression.Reader)
	advance := progress.Start(r.ctx, "reading", int64(len(g.names)*len(rows)))
	for j := range g.names {
		c := column{r, g, j, rows, expressions, advance}
		for i := range rows {
			c.keepText(i)
		}
		if asSequences[j] {
			c.readSequences()
		}
		if asSequences[j] || asText[j] {
			advance(int64(len(rows)))
		} else {
			problems.Add(diag.Pos{File: r.file}, c.readValues(spellings[j], shared))
		}
		if err := r.ctx.Err(); err != nil {
			return nil, err
		}
	}
	return rows, problems.Err()
}

// textColumns marks the columns that are not interpreted. A table of claims is
// among them, since an id such as 2.10 is no number.
func (r *reader) textColumns(names []string) ([]bool, error) {
	asText := slices.Repeat([]bool{slices.Equal(names, result.Claims.Columns)}, len(names))
	for _, name := range r.Text {
		j := result.Schema{Columns: names}.Column(name)
		if j < 0 {
			return nil, r.errorf(0, "text: %s", diag.Unknown("column", name, names))
		}
		asText[j] = true
	}
	return asText, nil
}

// A column fills cell j of each row from field j of each record.
type column struct {
	*reader
	grid
	j           int
	rows        []result.Row
	expressions *expression.Reader
	advance     func(cells int64)
}

func (c column) field(i int) field { return c.records[i].fields[c.j] }
func (c column) keepText(i int)    { c.rows[i][c.j] = result.String(c.field(i).text) }

// open reports whether field i may be something other than text.
func (c column) open(i int) bool { return !c.field(i).literal && !isMissing(c.field(i).text) }

// refuse returns a problem with field i. The cause ends in a remedy.
func (c column) refuse(i int, cause string) error {
	return c.errorf(c.records[i].line, "%s %s, or set text = [%q] to keep the column as text", excerpt(c.field(i).text), cause, c.names[c.j])
}

func (c column) readSequences() {
	for i, row := range c.rows {
		if cell, ok := sequence(plain(c.field(i).text)); ok && c.open(i) {
			row[c.j] = cell
		}
	}
}

// readValues reads numbers, polynomials and link patterns. Whether tau, x-y or
// a*b is a polynomial depends on the rest of the column.
func (c column) readValues(s spelling, shared byte) error {
	mark, err := c.mark(c.j, s, shared)
	if err != nil {
		return err
	}
	const batch = 256
	var sure, words int
	var doubtful []int // rows that read both as words and as polynomials
	var refusal error  // it stands only if this is a column of values
	variables := map[string]bool{}
	for i, row := range c.rows {
		if i%batch == 0 {
			c.advance(int64(min(batch, len(c.rows)-i)))
		}
		if !c.open(i) || c.ctx.Err() != nil {
			continue
		}
		text := plain(c.field(i).text)
		cell, err := c.value(text, mark)
		switch {
		case errors.Is(err, expression.ErrNotPolynomial):
			if words++; refusal == nil && damage(text) != "" {
				refusal = c.refuse(i, damage(text))
			}
		case err != nil:
			return c.refuse(i, "cannot be read: "+err.Error())
		case cell.Type() == result.Polynomial && !isFormula(text):
			row[c.j], doubtful = cell, append(doubtful, i)
		default:
			row[c.j] = cell
			if sure++; cell.Type() == result.Polynomial {
				for name := range names(text) {
					variables[name] = true
				}
			}
		}
	}
	expected := sure > 0 || slices.Contains(valueColumns, c.names[c.j])
	for _, i := range doubtful {
		if text := plain(c.field(i).text); expected && fitsAmong(text, variables) {
			sure++
		} else {
			words++
			c.keepText(i)
		}
	}
	if words > sure {
		c.keepWords()
		return nil
	}
	if refusal != nil {
		return refusal
	}
	return c.checkLongIntegers()
}

// value reads plain text. Arithmetic on numbers alone is left as it is, since
// 2024-01-02 is a date and 2*3*7 is written to show its factors.
func (c column) value(text string, mark byte) (result.Cell, error) {
	if cell, ok := number(text, mark); ok {
		if !exponentFits(cell) {
			return cell, errors.New("its power of ten is past the limit of a million; rescale it")
		}
		return cell, nil
	}
	if strings.Trim(text, "()") == "" {
		if pattern, err := linkpattern.Parse(text); err == nil {
			return result.Link(pattern), nil
		}
	}
	for range names(text) {
		cell, err := c.expressions.Read(text)
		if cell.Type() != result.Polynomial && err == nil && !isFormula(text) { // Smith-Smith is not 0
			break
		}
		return cell, err
	}
	if isFraction(text) {
		return c.expressions.Read(text)
	}
	return result.Cell{}, expression.ErrNotPolynomial
}

// keepWords turns a column of mostly words back into text, but for the numbers
// that stay as they were written and that no spreadsheet can have rounded.
func (c column) keepWords() {
	for i, row := range c.rows {
		cell := row[c.j]
		_, numeric := number(cell.String(), '.')
		if !numeric && cell.Type() != result.Rational || cell.String() != c.field(i).text || mayBeRounded(cell) {
			c.keepText(i)
		}
	}
}

func mayBeRounded(cell result.Cell) bool {
	all, significant := digits(cell)
	return cell.Type() == result.Integer && all > spreadsheetDigits && significant <= spreadsheetDigits
}

// checkLongIntegers finds the integers that a spreadsheet may have cut to 15
// digits. One with more digits shows that the column was not cut, and then only
// a value with about 15 digits and six more zeros, perhaps pasted in, is doubted.
func (c column) checkLongIntegers() error {
	if c.LongIntegers == Exact {
		return nil
	}
	uncut := c.LongIntegers != Rounded && slices.ContainsFunc(c.rows, func(row result.Row) bool {
		_, significant := digits(row[c.j])
		return row[c.j].Type() == result.Integer && significant > spreadsheetDigits
	})
	for i, row := range c.rows {
		all, significant := digits(row[c.j])
		switch {
		case !mayBeRounded(row[c.j]), uncut && (all < spreadsheetDigits+6 || significant < spreadsheetDigits-2):
		case c.LongIntegers == Rounded:
			row[c.j] = approximate(row[c.j])
		default:
			return c.errorf(c.records[i].line, `%s has only zeros after its 15th digit, so a spreadsheet may have rounded it; set long_integers = "exact" if every digit is right, or "rounded" to read it as approximate`,
				excerpt(c.field(i).text))
		}
	}
	return nil
}
