package document

import (
	"bytes"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// A divNode is a block between ::: fences.
type divNode struct {
	ownBlock
	attributes
	closed bool
}

type divParser struct{}

func (divParser) Trigger() []byte             { return []byte{':'} }
func (divParser) CanInterruptParagraph() bool { return true }
func (divParser) CanAcceptIndentedLine() bool { return false }

// fenceOf returns what a line of three or more colons holds besides them.
func fenceOf(line []byte) (inside string, ok bool) {
	if line = bytes.TrimSpace(line); !bytes.HasPrefix(line, []byte(":::")) {
		return "", false
	}
	return strings.Trim(string(line), ": \t"), true
}

func (divParser) Open(_ ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	line, segment := reader.PeekLine()
	inside, ok := fenceOf(line)
	if !ok {
		return nil, parser.NoChildren
	}
	p := pageOf(pc)
	if inside == "" {
		p.problems.Addf(p.pos(segment.Start), "this ::: closes no block; remove it, or open one as in ::: {#thm-main}")
		return nil, parser.NoChildren
	}
	if inside[0] != '{' {
		inside = "{." + inside + "}"
	}
	a, n := parseAttributes(inside)
	if n != len(inside) {
		p.problems.Addf(p.pos(segment.Start), `cannot read what follows :::; write it as in ::: {#thm-main name="A title"}`)
		a = attributes{classes: []string{"proof"}} // so that its closing fence is no second fault
	}
	reader.AdvanceToEOL()
	return &divNode{attributes: a}, parser.HasChildren
}

func (divParser) Continue(node ast.Node, reader text.Reader, pc parser.Context) parser.State {
	line, _ := reader.PeekLine()
	if inside, ok := fenceOf(line); !ok || inside != "" {
		return parser.Continue | parser.HasChildren
	}
	for _, open := range slices.Backward(pc.OpenedBlocks()) {
		if open.Node == node {
			break
		}
		switch open.Node.(type) {
		case *divNode, *ast.FencedCodeBlock, *commentNode: // the fence is theirs
			return parser.Continue | parser.HasChildren
		}
	}
	node.(*divNode).closed = true
	reader.AdvanceToEOL()
	return parser.Close
}

func (divParser) Close(node ast.Node, _ text.Reader, pc parser.Context) {
	if p := pageOf(pc); !node.(*divNode).closed {
		p.problems.Addf(p.pos(node.Pos()), "this block is never closed; end it with a line :::")
	}
}

// A commentNode is a comment that opens a line. It may hold empty lines.
type commentNode struct {
	ownBlock
	closed bool
}

type commentParser struct{}

func (commentParser) Trigger() []byte             { return []byte{'<'} }
func (commentParser) CanInterruptParagraph() bool { return true }
func (commentParser) CanAcceptIndentedLine() bool { return false }

func (commentParser) Open(_ ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	line, segment := reader.PeekLine()
	if !bytes.HasPrefix(bytes.TrimSpace(line), []byte("<!--")) {
		return nil, parser.NoChildren
	}
	// A comment within a paragraph, or with text after it, is the inline parser's.
	_, after, closed := bytes.Cut(line, []byte("-->"))
	if closed && !util.IsBlank(after) {
		return nil, parser.NoChildren
	}
	if last := pc.LastOpenedBlock().Node; last != nil && ast.IsParagraph(last) &&
		(closed || pageOf(pc).openSpan(segment.Stop, pc) == commentSpan) {
		return nil, parser.NoChildren
	}
	reader.AdvanceToEOL()
	return &commentNode{closed: closed}, parser.NoChildren
}

func (commentParser) Continue(node ast.Node, reader text.Reader, _ parser.Context) parser.State {
	comment := node.(*commentNode)
	if comment.closed {
		return parser.Close
	}
	line, _ := reader.PeekLine()
	if end := bytes.Index(line, []byte("-->")); end >= 0 {
		comment.closed = true
		reader.Advance(len(line) - len(bytes.TrimLeft(line[end+len("-->"):], " \t")))
		return parser.Close
	}
	reader.AdvanceToEOL()
	return parser.Continue | parser.NoChildren
}

func (commentParser) Close(node ast.Node, _ text.Reader, pc parser.Context) {
	if p := pageOf(pc); !node.(*commentNode).closed {
		p.problems.Addf(p.pos(node.Pos()), "this comment is never closed; end it with -->")
	}
}

// A tableNode is a pipe table. Its children are its cells, row by row, the head first.
type tableNode struct {
	ownBlock
	aligns []Align
}

const maxColumns = 256

// pipeTableTransformer finds GitHub's tables in paragraphs. Unlike goldmark's,
// it lets a bar stand in math, and drops no surplus cell in silence.
type pipeTableTransformer struct{}

func (pipeTableTransformer) Transform(paragraph *ast.Paragraph, _ text.Reader, pc parser.Context) {
	p, lines := pageOf(pc), paragraph.Lines()
	if lines.Len() < 2 {
		return
	}
	scanned, stop := lines.At(0).Start, lines.At(lines.Len()-1).Stop
	for i := 1; i < lines.Len(); i++ {
		aligns := alignments(p.Text[lines.At(i).Start:lines.At(i).Stop])
		if aligns == nil {
			continue
		}
		for scanned < lines.At(i).Start {
			kind, n := spanAt(p.Text[scanned:stop])
			if scanned += n; scanned > lines.At(i).Start && (kind == codeSpan || kind == mathSpan) {
				scanned -= n - 1 // a stray mark in the head row
			}
		}
		if scanned > lines.At(i).Start {
			continue // the line is part of a display
		}
		p.cutTable(paragraph, i-1, aligns)
		return
	}
}

// cutTable makes a table of a paragraph's lines from head on.
func (p *page) cutTable(paragraph *ast.Paragraph, head int, aligns []Align) {
	lines, parent := paragraph.Lines(), paragraph.Parent()
	table := &tableNode{aligns: aligns}
	table.SetPos(lines.At(head).Start)
	if len(aligns) > maxColumns {
		p.problems.Addf(p.pos(table.Pos()), "this table has more than %d columns; split it", maxColumns)
		parent.RemoveChild(parent, paragraph)
		return
	}
	parent.InsertAfter(parent, paragraph, table)
	for i := head; i < lines.Len(); i++ {
		line := lines.At(i)
		if i == head+1 {
			continue
		}
		if line = line.TrimLeftSpace(p.source); i > head && captionMark(p.Text[line.Start:line.Stop]) > 0 {
			caption := ast.NewParagraph()
			caption.Lines().AppendAll(lines.Sliced(i, lines.Len()))
			caption.SetPos(line.Start)
			if p.fits(caption) {
				parent.InsertAfter(parent, table, caption)
			}
			break
		}
		cells := p.splitRow(line)
		if len(cells) > len(aligns) || i == head && len(cells) < len(aligns) {
			p.problems.Addf(p.pos(line.Start), `this row has %d cells, but the line of dashes has %d; make them agree, and write \| for a bar in text`, len(cells), len(aligns))
		}
		for j := range aligns {
			cell := ast.NewTextBlock()
			if j < len(cells) && cells[j].Len() > 0 {
				cell.Lines().Append(cells[j])
			}
			if !p.fits(cell) {
				cell.Lines().Clear()
			}
			table.AppendChild(table, cell)
		}
	}
	if lines.SetSliced(0, head); head == 0 {
		parent.RemoveChild(parent, paragraph)
	}
}

// captionMark returns the length of the mark that opens a table's caption, or 0.
func captionMark(s string) int {
	for _, mark := range []string{": ", "Table: "} {
		if strings.HasPrefix(s, mark) {
			return len(mark)
		}
	}
	return 0
}

// alignments reads a line such as |:--|--:|, and returns nil for any other.
func alignments(line string) []Align {
	if strings.Trim(line, "|:- \t\n") != "" || !strings.Contains(line, "|") {
		return nil
	}
	line = strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(line), "|"), "|")
	var aligns []Align
	for cell := range strings.SplitSeq(line, "|") {
		cell, left := strings.CutPrefix(strings.TrimSpace(cell), ":")
		cell, right := strings.CutSuffix(cell, ":")
		switch {
		case cell == "" || strings.Trim(cell, "-") != "":
			return nil
		case left && right:
			aligns = append(aligns, Center)
		case right:
			aligns = append(aligns, Right)
		default:
			aligns = append(aligns, Left)
		}
	}
	return aligns
}

func (p *page) splitRow(line text.Segment) (cells []text.Segment) {
	line = line.TrimRightSpace(p.source)
	start := line.Start
	add := func(stop int) {
		cell := text.NewSegment(start, stop)
		cell = cell.TrimLeftSpace(p.source)
		cells = append(cells, cell.TrimRightSpace(p.source))
	}
	for i := line.Start; i < line.Stop; {
		if p.Text[i] == '|' {
			if i > line.Start {
				add(i)
			}
			start = i + 1
		}
		_, n := spanAt(p.Text[i:line.Stop])
		i += n
	}
	if start < line.Stop {
		add(line.Stop)
	}
	return cells
}
