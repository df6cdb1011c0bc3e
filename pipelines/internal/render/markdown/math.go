package markdown

import (
	"strings"

	"qkzreport/pipelines/internal/document"
)

// math adds an inline formula. GitHub reads Markdown inside $…$, so TeX that
// Markdown would change, or that touches a word, is written $`…`$.
func (l *line) math(tex string) {
	tex = strings.Join(strings.Fields(forGitHub(tex)), " ")
	if (len(tex)-len(strings.TrimRight(tex, `\`)))%2 == 1 {
		tex += " {}" // the space of "\ " was its last character
	}
	if l.inTable {
		tex = strings.NewReplacer(`\\`, `\\ `, `\|`, `\Vert `).Replace(tex) // there \| stands for |
		tex = strings.TrimRight(tex, " ")
	}
	if tex == "" {
		return
	}
	p := piece{text: "$" + codeSpan(tex) + "$"}
	if survivesMarkdown(tex) {
		p.plain = "$" + tex + "$"
	}
	l.pieces, l.hasMath = append(l.pieces, p), true
}

func survivesMarkdown(tex string) bool {
	for i, c := range []byte(tex) {
		switch {
		case strings.IndexByte("*[]<>&$|~`", c) >= 0:
			return false
		case c == '\\' && (i+1 == len(tex) || !isAlphanumeric(tex[i+1])):
			return false
		case c == '_' && (i == 0 || i+1 == len(tex) || !isAlphanumeric(tex[i-1]) || !isAlphanumeric(tex[i+1])):
			return false
		}
	}
	return true
}

func isAlphanumeric(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' }

// display returns a block of math. Its number is text, since GitHub's \tag can upset the layout.
func display(e *document.Equation) string {
	// GitHub takes a \\ at the end of a line for an escaped line end.
	tex := strings.ReplaceAll(strings.TrimSpace(forGitHub(e.Formula.TeX())), "\\\\\n", "\n\\\\ ")
	if strings.HasSuffix(tex, `\`) {
		tex += " {}"
	}
	if e.Number != "" {
		tex += `\qquad\text{(` + e.Number + ")}"
	}
	return fenced("math", tex)
}

// forGitHub respells what GitHub refuses: \operatorname, and a < that looks like a tag.
func forGitHub(tex string) string {
	var s strings.Builder
	for i := 0; i < len(tex); i++ {
		if name, limits, n := operatorAt(tex[i:]); n > 0 {
			s.WriteString(`\mathop{\mathrm` + name + "}" + limits)
			i += n - 1
			continue
		}
		s.WriteByte(tex[i])
		switch {
		case i+1 == len(tex):
		case tex[i] == '\\':
			i++
			s.WriteByte(tex[i])
		case tex[i] == '<' && (isAlphanumeric(tex[i+1]) && tex[i+1] > '9' || strings.IndexByte("/!?", tex[i+1]) >= 0):
			s.WriteByte(' ')
		}
	}
	return s.String()
}

// operatorAt reads \operatorname{name} at the start of s; n is its length, or 0.
func operatorAt(s string) (braced, limits string, n int) {
	rest, ok := strings.CutPrefix(s, `\operatorname`)
	if !ok {
		return "", "", 0
	}
	rest, starred := strings.CutPrefix(rest, "*")
	if rest = strings.TrimLeft(rest, " "); !starred {
		limits = `\nolimits `
	}
	for i, depth := 0, 0; i < len(rest) && rest[0] == '{'; i++ {
		switch rest[i] {
		case '\\':
			i++
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return rest[:i+1], limits, len(s) - len(rest) + i + 1
			}
		}
	}
	return "", "", 0
}
