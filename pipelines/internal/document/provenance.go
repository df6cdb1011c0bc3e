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
	stages := &List{}
	for _, s := range results.Stages {
		stages.Items = append(stages.Items, []Block{&Paragraph{Text: recipe(s)}})
	}
	body := []Block{
		&Paragraph{Text: []Inline{
			Text(fmt.Sprintf("Each result of this report comes from one of the stages below. With each stand a command that computes it again, "+
				"its parameters and method, the hash of the code that it depends on, and the digest of its tables. "+
				"Hashes are cut to %d digits; ", shownDigits)),
			Code("manifest.json"), Text(" has them in full."),
		}},
		stages,
	}
	if len(results.Software) > 0 {
		software := &Table{Columns: []Column{{[]Inline{Text("Software")}, Left}, {[]Inline{Text("Version")}, Left}}}
		for _, s := range results.Software {
			software.Rows = append(software.Rows, [][]Inline{{Code(oneLine(s.Name))}, {Code(oneLine(s.Version))}})
		}
		body = append(body, software)
	}
	return body
}

// recipe returns the two lines on a stage. What its command already shows is not said again.
func recipe(s Stage) []Inline {
	text := []Inline{&Strong{[]Inline{oneLine(s.Name)}}, Text(": "), Code(oneLine(s.Command)), Break{}}
	var facts [][]Inline
	add := func(name, value string) {
		if value != "" {
			facts = append(facts, []Inline{Text(name + " "), Code(oneLine(value))})
		}
	}
	if call := strings.TrimSpace(s.Kind + " " + s.Parameters); !strings.HasSuffix(s.Command, " "+call) {
		add("kind", s.Kind)
		add("parameters", s.Parameters)
	}
	add("method", s.Method)
	add("code", abbreviate(s.CodeHash))
	add("result", abbreviate(s.Digest))
	for _, fact := range facts {
		text = append(append(text, fact...), Text("; "))
	}
	return trim(text[:len(text)-1])
}

// abbreviate cuts a hash, and keeps a prefix such as "sha256:".
func abbreviate(hash string) string {
	return hash[:min(len(hash), strings.IndexByte(hash, ':')+1+shownDigits)]
}
