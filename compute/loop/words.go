// Bracket words in sorted order are the leaves of a tree of prefixes, and the
// words of one prefix are contiguous. Their number depends only on the letters
// left and on the prefix's height, its count of unmatched '(': from height 0
// it is 1, 2, 5, 14 for 2, 4, 6, 8 letters. All indices come from that table.

package loop

import (
	"qkzreport/compute/linkpattern"
)

const (
	maxSize    = 19 // the last whose ranks fit 31 bits
	maxLetters = 2 * maxSize
)

// endings[r][h] counts the ways to finish a word in r letters from height h.
type endings [maxLetters + 1][maxLetters + 4]int

// endingsAt returns the table for words that end at this height.
func endingsAt(height int) *endings {
	var e endings
	e[0][height] = 1
	for r := 1; r < len(e); r++ {
		for h := range len(e[r]) - 1 {
			if e[r][h] = e[r-1][h+1]; h > 0 {
				e[r][h] += e[r-1][h-1]
			}
		}
	}
	return &e
}

// ballot is the table for link patterns.
var ballot = endingsAt(0)

func catalan(n int) int { return ballot[2*n][0] }

// rank returns the number of patterns of the same size that sort before p.
func rank(p linkpattern.LinkPattern) int {
	before, h := 0, 0
	for i := range len(p) {
		if p[i] == '(' {
			h++
		} else {
			before += ballot[len(p)-1-i][h+1]
			h--
		}
	}
	return before
}

// unrank is the inverse of rank.
func unrank(n, before int) linkpattern.LinkPattern {
	word, h := make([]byte, 2*n), 0
	for i := range word {
		if opening := ballot[2*n-1-i][h+1]; before < opening {
			word[i], h = '(', h+1
		} else {
			word[i], h, before = ')', h-1, before-opening
		}
	}
	return linkpattern.LinkPattern(word)
}

// area counts the pairs of a ')' and a later '('. It is the degree of Ψ_π.
func area(p linkpattern.LinkPattern) int {
	pairs, closes := 0, 0
	for i := range len(p) {
		if p[i] == '(' {
			pairs += closes
		} else {
			closes++
		}
	}
	return pairs
}

// A prefix is the start of a word. A walk may begin inside the word, at some
// length and height; the other fields then count from there.
type prefix struct {
	length, height int
	letters        uint64 // a 1 for each '(', the last letter lowest
	floor          int    // the least height so far
	closes         int    // the number of ')'
	first          int    // the rank of its first word
	raised         int    // what first would be if every height were 2 more
	last           *arch  // the last outer arch
}

// An arch is an outer arch of a prefix w. With its ')' turned into '(', the
// first word of w has the rank turned + w.raised.
type arch struct {
	previous *arch
	level    int // the height on both sides
	closes   int // the number of ')' up to and with its own
	turned   int
}

// A walker visits the prefixes of the words of some length. An arch is stored
// by its closing position, so a prefix is valid only until the walk moves on.
type walker struct {
	letters int
	endings *endings
	arches  [maxLetters]arch
}

// words returns the number of words with the prefix p.
func (w *walker) words(p *prefix) int { return w.endings[w.letters-p.length][p.height] }

func (w *walker) open(p *prefix) {
	p.length, p.height, p.letters = p.length+1, p.height+1, p.letters<<1|1
}

func (w *walker) close(p *prefix) {
	next := &w.endings[w.letters-p.length-1]
	for p.last != nil && p.last.level >= p.height {
		p.last = p.last.previous
	}
	p.raised += next[p.height+3]
	p.closes++
	w.arches[p.length] = arch{p.last, p.height - 1, p.closes, p.first - p.raised}
	p.last = &w.arches[p.length]
	p.first += next[p.height+1]
	p.length, p.height, p.letters = p.length+1, p.height-1, p.letters<<1
	p.floor = min(p.floor, p.height)
}

// follow returns the prefix with these letters.
func (w *walker) follow(letters uint64, length int) (p prefix) {
	for p.length < length {
		if letters>>(length-1-p.length)&1 == 1 {
			w.open(&p)
		} else {
			w.close(&p)
		}
	}
	return p
}

// walk visits in order the extensions of p to this length that start some word.
func (w *walker) walk(p prefix, length int, visit func(prefix)) {
	for w.words(&p) > 0 {
		if p.length == length {
			visit(p)
			return
		}
		if p.height == 0 {
			w.open(&p)
			continue
		}
		opened := p
		w.open(&opened)
		w.walk(opened, length, visit)
		w.close(&p)
	}
}

// inside returns the start of a walk from within a word.
func inside(length, height int) prefix { return prefix{length: length, height: height, floor: height} }
