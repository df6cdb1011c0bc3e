package datafile

import (
	"iter"
	"strings"
	"unicode"

	"qkzreport/pipelines/internal/expression"
)

// names yields the words of an expression: its variables.
func names(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune("+-*/^() \t\n", r) }) {
			if strings.ContainsFunc(word, unicode.IsLetter) && !yield(word) {
				return
			}
		}
	}
}

func isSymbol(name string) bool {
	return expression.IsSymbol(name) || strings.ContainsFunc(name, func(r rune) bool { return unicode.Is(unicode.Greek, r) })
}

// isFormula reports whether an expression is unlike any word, as 2*x, x + 1 and
// x/2 are, and as tau, t-tau and Smith + Jones are not.
func isFormula(text string) bool {
	if strings.ContainsAny(text, "*^") {
		return true
	}
	for name := range names(text) {
		if !isSymbol(name) {
			return false
		}
	}
	top, bottom, _ := strings.Cut(strings.TrimPrefix(text, "-"), "/")
	return strings.Contains(text, "+") || strings.Contains(text, " - ") || isDigits(top) || isDigits(bottom)
}

// fitsAmong reports whether an expression that might be a word is a polynomial
// in a column of values, whose formulas have these variables.
func fitsAmong(text string, variables map[string]bool) bool {
	for name := range names(text) {
		label := len(variables) == 0 && name != strings.ToLower(name) // A1 among numbers
		if !variables[name] && (!isSymbol(name) || label) {
			return false
		}
	}
	return true
}
