package safetext

import (
	"fmt"
	"strings"
	"unicode"
)

var latexForms = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'"': `\texttt{"}`, '`': `\textasciigrave{}`,
	// At the start of a table's row, these would be arguments of the \\ before them.
	'[': `{[}`, ']': `{]}`, '*': `{*}`,
	'≤': `$\leq$`, '≥': `$\geq$`, '≠': `$\neq$`, '−': `$-$`,
	'α': `$\alpha$`, 'β': `$\beta$`, 'γ': `$\gamma$`, 'δ': `$\delta$`, 'ε': `$\varepsilon$`, 'η': `$\eta$`,
	'θ': `$\theta$`, 'κ': `$\kappa$`, 'λ': `$\lambda$`, 'μ': `$\mu$`, 'π': `$\pi$`, 'ρ': `$\rho$`, 'σ': `$\sigma$`,
	'τ': `$\tau$`,
}

// LaTeX escapes s for text mode. It compiles under pdflatex with no packages: a character that those fonts lack is
// given as its code point.
func LaTeX(s string) string {
	var b strings.Builder
	var previous rune
	for _, r := range Terminal(s) {
		switch form, special := latexForms[r]; {
		case special:
			b.WriteString(form)
		case r == '-' && previous == '-':
			b.WriteString("{}-")
		case inBaseFonts(r):
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, "(%U)", r)
		}
		previous = r
	}
	return b.String()
}

func inBaseFonts(r rune) bool {
	if 'À' <= r && r <= 'ž' {
		return !strings.ContainsRune("ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų", r)
	}
	return r <= unicode.MaxASCII || strings.ContainsRune("\u00a0¡¿£€§°±µ²³·–—‘’“”…", r)
}
