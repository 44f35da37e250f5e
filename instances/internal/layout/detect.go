package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pisashop/pisashop/instances/internal/sheet"
)

// Formats are the names by which a user can state a layout.
var Formats = []string{"auto", "pairs", "orlib", "taillard", "matrices", "tardiness", "fjs", "dwave", "json", "csv", "tsv", "xlsx"}

// CheckFormat accepts Formats in any case, and "" for "auto".
func CheckFormat(format string) error {
	if format != "" && !slices.Contains(Formats, strings.ToLower(format)) {
		return fmt.Errorf("unknown format %s; the formats are %s", quote(format), strings.Join(Formats, ", "))
	}
	return nil
}

// Split finds the instances in a file: one at least. The format has passed CheckFormat.
func Split(file string, data []byte, format string, note func(string)) ([]Entry, error) {
	format = strings.ToLower(cmp.Or(format, "auto"))
	c, err := unpack(file, data, note)
	switch {
	case err != nil:
		return nil, err
	case c.sheets != nil && (format == "auto" || format == "xlsx"):
		return splitWorkbook(file, c.sheets)
	case c.sheets != nil:
		return nil, fmt.Errorf("%s: this is an xlsx workbook, not %s; leave out --format", file, format)
	case format == "xlsx":
		return nil, fmt.Errorf("%s: this is text, not an xlsx workbook; leave out --format", file)
	case format == "auto":
		format = detect(c.text)
	}
	switch format {
	case "json":
		return splitJSON(file, c.text)
	case "csv", "tsv":
		return []Entry{{Read: func() (*Shop, error) {
			h := findDelimitedHeader(c.text)
			return readTable(lineIn(file), h, separators[h.Separator])
		}}}, nil
	case "dwave":
		return []Entry{{Read: func() (*Shop, error) { return readDWave(file, c.text) }}}, nil
	}
	return splitText(file, c.text, format)
}

// detect returns "auto" for the layouts of numbers, which are told apart instance by instance.
func detect(text string) string {
	if isDWave(text) {
		return "dwave"
	}
	b := block{text, 1}
	first, _ := b.next()
	for strings.HasPrefix(first.text, "//") {
		first, _ = b.next()
	}
	opens := first.text != "" && (first.text[0] == '{' || first.text[0] == '[')
	if rest := strings.TrimLeft(first.text, "[{ \t"); opens && (rest == "" || strings.IndexByte(`"]}`, rest[0]) >= 0) {
		return "json"
	}
	h := findDelimitedHeader(text)
	switch {
	case h.listsOperations() && h.followed:
		return "csv"
	case h.found >= 2 && len(h.names()) > 2 && !strings.HasPrefix(h.headings[0].text, "#"), h.listsJobs():
		return "csv"
	case !allLines(block{text, 1}, func(l line) bool { return l.width() < 2 || !l.numeric() }):
		return "auto"
	case opens:
		return "json"
	case len(h.headings) >= 2:
		return "csv"
	}
	return "auto"
}

var separators = map[byte]string{',': "CSV", ';': "CSV with semicolons", '\t': "TSV", '|': "CSV with bars"}

// findDelimitedHeader takes the separator that gives the best header.
func findDelimitedHeader(text string) *header {
	var best *header
	for _, separator := range []byte(",;\t|") {
		h := findHeader(sheet.Delimited(text, separator))
		if best == nil || h.betterThan(best) || !best.betterThan(h) && len(h.headings) > len(best.headings) {
			best = h
		}
	}
	return best
}
