package safetext

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestEscapes(t *testing.T) {
	for _, c := range []struct {
		escape   func(string) string
		in, want string
	}{
		{Terminal, "Fräse <b>=1+1", "Fräse <b>=1+1"},
		{Terminal, "a\x1b[2J\n\u009b\u202e\xff", `a\x1b[2J\n\u009b\u202e` + "\ufffd"},
		{CSV, "<b>=1+1", "<b>=1+1"},
		{CSV, "=1+1", "'=1+1"},
		{CSV, "\t@SUM(A1)", "'\t@SUM(A1)"},
		{CSV, "-2+3", "'-2+3"},
		{CSV, "-2.5", "-2.5"},
		{CSV, "'=1", "''=1"},
		{CSV, "'t Hooft", "'t Hooft"},
		{Markdown, "<b>=1+1 | a_b", `\<b\>=1+1 \| a\_b`},
		{Markdown, "- [x](y)", `\- \[x\](y)`},
		{LaTeX, `<b>=1+1 \input{x} 5%`, `\textless{}b\textgreater{}=1+1 \textbackslash{}input\{x\} 5\%`},
		{LaTeX, "ä--μ中", `ä-{}-$\mu$(U+4E2D)`},
	} {
		if got := c.escape(c.in); got != c.want {
			t.Errorf("%q became %q, want %q", c.in, got, c.want)
		}
	}
}

func TestCSVRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name := rapid.StringOf(rapid.RuneFrom([]rune("'=+-@ \t1a"))).Draw(t, "name")
		if got := FromCSV(CSV(name)); got != name {
			t.Fatalf("%q came back as %q", name, got)
		}
	})
}

func TestLaTeXCompiles(t *testing.T) {
	pdflatex, err := exec.LookPath("pdflatex")
	if err != nil {
		t.Skip("pdflatex is not on PATH")
	}
	var doc strings.Builder
	doc.WriteString(`\documentclass{article}\begin{document}`)
	for r := range rune(0x2300) {
		doc.WriteString(LaTeX(string(r)) + "\n")
	}
	doc.WriteString(`\end{document}`)
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "all.tex"), []byte(doc.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), pdflatex, "-interaction=nonstopmode", "-draftmode", "all.tex")
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
}
