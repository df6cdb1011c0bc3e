package document

import (
	"fmt"
	"strings"
)

// shownDigits is how much of a hash the report prints.
const shownDigits = 16

// provenance returns the chapter that says what made each result.
func provenance(results *Results) []Block {
	if results == nil {
		return nil
	}
	code := func(s string) []Inline {
		if s == "" {
			return nil
		}
		return []Inline{Code(oneLine(s))}
	}
	stages := &List{}
	for _, s := range results.Stages {
		text := []Inline{&Strong{[]Inline{oneLine(s.Name)}}, Text(": kind "), Code(oneLine(s.Kind))}
		add := func(before string, value []Inline) {
			if value != nil {
				text = append(append(text, Text(before)), value...)
			}
		}
		add(" with ", code(s.Parameters))
		if s.Method != "" {
			add("; method: ", []Inline{oneLine(s.Method)})
		}
		text = append(text, Text("."), Break{})
		add("Code ", code(abbreviate(s.CodeHash)))
		add(", result ", code(abbreviate(s.Digest)))
		if s.Command != "" {
			text = append(text, Text("."), Break{}, Code(oneLine(s.Command)))
		}
		stages.Items = append(stages.Items, []Block{&Paragraph{Text: trim(text)}})
	}
	body := []Block{
		&Paragraph{Text: []Inline{
			Text(fmt.Sprintf("Each result of this report comes from one of the stages below. With each stand its parameters and method, "+
				"the hash of the code that it depends on, the digest of its tables, and a command that computes it again. "+
				"Hashes are cut to %d digits; ", shownDigits)),
			Code("manifest.json"), Text(" has them in full."),
		}},
		stages,
	}
	if len(results.Software) > 0 {
		software := &Table{Columns: []Column{{[]Inline{Text("Software")}, Left}, {[]Inline{Text("Version")}, Left}}}
		for _, s := range results.Software {
			software.Rows = append(software.Rows, [][]Inline{code(s.Name), code(s.Version)})
		}
		body = append(body, software)
	}
	return body
}

// abbreviate cuts a hash, and keeps a prefix such as "sha256:".
func abbreviate(hash string) string {
	return hash[:min(len(hash), strings.IndexByte(hash, ':')+1+shownDigits)]
}
