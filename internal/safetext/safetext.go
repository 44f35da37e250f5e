// Package safetext keeps the names in users' files from acting as commands, formulas or markup in our output.
// For HTML and SVG, the standard library's escaping does that.
package safetext

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// Terminal returns s as one line in which control characters, and those that reorder text, are spelled out as in Go.
func Terminal(s string) string {
	if s = strings.ToValidUTF8(s, "\ufffd"); !strings.ContainsFunc(s, isControl) {
		return s
	}
	var b strings.Builder
	for _, r := range s {
		if isControl(r) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

func isControl(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 &&
		unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp, unicode.Noncharacter_Code_Point)
}

var negativeNumber = regexp.MustCompile(`^-\d+(\.\d+)?([eE][-+]?\d+)?$`)

// CSV puts an apostrophe before a cell that a spreadsheet would evaluate. Quoting is left to the CSV writer.
func CSV(s string) string {
	if needsGuard(s) {
		return "'" + s
	}
	return s
}

// FromCSV undoes CSV.
func FromCSV(s string) string {
	if rest, ok := strings.CutPrefix(s, "'"); ok && needsGuard(rest) {
		return rest
	}
	return s
}

// needsGuard looks past apostrophes, so that a name that seems guarded already survives the round trip.
func needsGuard(s string) bool {
	s = strings.TrimLeftFunc(s, func(r rune) bool { return r == '\'' || unicode.IsSpace(r) })
	for _, first := range s {
		return strings.ContainsRune("=+-@＝＋－＠", first) && !negativeNumber.MatchString(s)
	}
	return false
}

// Markdown escapes s for running text or a table's cell.
func Markdown(s string) string {
	var b strings.Builder
	for i, r := range Terminal(s) {
		if strings.ContainsRune("\\`*_[]<>|&~$#", r) || i == 0 && strings.ContainsRune("+-=", r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}
