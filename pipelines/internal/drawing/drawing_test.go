package drawing

import (
	"math/big"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"

	"qkzreport/pipelines/internal/diag"
	"qkzreport/pipelines/internal/param"
	"qkzreport/pipelines/internal/result"
)

// keys reads the body of a figure's table, whose heading is line 1 of
// config.toml. Semicolons part the lines.
func keys(t *testing.T, body string) param.Args {
	t.Helper()
	args := param.Args{Pos: diag.Pos{File: "config.toml", Line: 1}}
	for i, line := range strings.Split(body, "; ") {
		var table map[string]any
		if _, err := toml.Decode(line, &table); err != nil {
			t.Fatal(err)
		}
		for name, v := range table {
			args.List = append(args.List, param.Arg{Name: name, Value: written(v), Pos: diag.Pos{File: "config.toml", Line: i + 2}})
		}
	}
	return args
}

func written(v any) param.Value {
	switch v := v.(type) {
	case int64:
		return param.Value{Form: param.IntegerForm, Text: strconv.FormatInt(v, 10)}
	case float64:
		return param.Value{Form: param.FloatForm, Text: strconv.FormatFloat(v, 'g', -1, 64)}
	case bool:
		return param.Value{Form: param.BoolForm, Text: strconv.FormatBool(v)}
	case []any:
		list := param.Value{Form: param.ListForm}
		for _, item := range v {
			list.List = append(list.List, written(item))
		}
		return list
	}
	return param.Value{Text: v.(string)}
}

// table reads rows parted by semicolons, the first being the header. The first
// column is the key.
func table(text string) result.Table {
	lines := strings.Split(text, ";")
	var rows []result.Row
	for _, line := range lines[1:] {
		var row result.Row
		for field := range strings.FieldsSeq(line) {
			if v, ok := new(big.Rat).SetString(field); ok {
				row = append(row, result.Rat(v))
			} else {
				row = append(row, result.String(field))
			}
		}
		rows = append(rows, row)
	}
	return result.Schema{Columns: strings.Fields(lines[0]), Keys: 1}.With(rows...)
}

func try(t *testing.T, body string, inputs ...result.Table) (Picture, error) {
	t.Helper()
	f, err := Prepare("f", keys(t, body))
	if err != nil {
		return Picture{}, err
	}
	return f.Draw(t.Context(), inputs)
}

// drawn returns a figure that must succeed. If the variable FIGURES names a
// folder, the picture is left there to be looked at.
func drawn(t *testing.T, body string, inputs ...result.Table) Picture {
	t.Helper()
	p, err := try(t, body, inputs...)
	if err != nil {
		t.Fatal(err)
	}
	if dir := os.Getenv("FIGURES"); dir != "" {
		name := filepath.Join(dir, strings.ReplaceAll(t.Name(), "/", "-"))
		for ext, data := range map[string][]byte{".svg": p.SVG, ".pdf": p.PDF, ".html": []byte(p.Inline)} {
			if err := os.WriteFile(name+ext, data, 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
	return p
}

func TestLine(t *testing.T) {
	p := drawn(t, `kind = "line"; from = "asm"; x = "n"; y = ["count", "tau"]; y_scale = "log"; y_label = "$\\log N'_{10}(2n|t,\\tau)/n^2$ of $\\hat N \\sqrt{2\\pi}\\frac{a}{b}\\Psi_\\pi$"`,
		table("n count tau; 1 1 3; 2 2 5; 3 7 9; 4 42 11; 5 429 20; 6 7436 21"))
	if want := "from 1 to 7436, on a log scale"; !strings.Contains(p.Alt, want) {
		t.Errorf("Alt = %q, want %q in it", p.Alt, want)
	}
}
