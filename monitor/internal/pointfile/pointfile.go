// Package pointfile reads the objective vectors of optimisers' runs: PISA's point files, and tables such as front.csv.
package pointfile

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pisashop/pisashop/internal/textfile"
)

// A File holds at least one run, each of at least one point, all finite and of one length.
type File struct {
	Objectives []string // from the header, or nil
	Runs       [][][]float64
	Extra      int // the first line whose further columns were left unread, or 0
}

// Dim returns the number of objectives.
func (f *File) Dim() int { return len(f.Runs[0][0]) }

// Read parses the file at path.
func Read(path string, dim int) (*File, error) {
	text, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, text, dim)
}

// Parse reads a point a line. Blank lines and lines of text end a run. With dim 0 every point must be as long as the
// first; otherwise the first dim values of each count. Errors call the text name.
//
// A line above the first point that names each column is a header, if commas, semicolons or tabs separate the names or
// the first is a label. The label "solution" is skipped, and the label "run" says which run a point belongs to.
// With either, the file is a table, whose blank lines mean nothing.
func Parse(name, text string, dim int) (*File, error) {
	p := parser{dim: dim, fixed: dim > 0, solution: -1, run: -1, runs: map[string]int{}}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if err := p.line(strings.TrimSpace(line), number); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	if len(p.file.Runs) == 0 {
		return nil, fmt.Errorf("%s: no points; expected lines of numbers, with a blank line after each run", name)
	}
	return &p.file, nil
}

type parser struct {
	file          File
	dim           int
	fixed         bool
	above         string // the last line of text before the first point
	first         int    // the line of the first point
	solution, run int    // columns, or -1
	runs          map[string]int
	comma, dot    bool // whether a number has had one
	open          bool // whether the next point continues the last run
}

func (p *parser) isTable() bool { return p.solution >= 0 || p.run >= 0 }

func (p *parser) line(line string, number int) error {
	fields, decimalComma := split(line)
	switch {
	case len(fields) == 0:
		p.open = p.open && p.isTable()
		return nil
	case p.first == 0 && !isPoint(fields) && !p.isLabelled(fields):
		// A line of units may stand under a table's header.
		if line[0] != '#' && (!isTableHeader(p.above) || isTableHeader(line)) {
			p.above = line
		}
		return nil
	case p.first == 0:
		p.first = number
		if err := p.header(len(fields)); err != nil {
			return err
		}
	case p.isTable() && line[0] == '#' && !missing.MatchString(fields[0]):
		return nil
	case p.isTable() && line != p.above:
		// Any other line of a table must be a point: to take it for a separator would invent a run.
	case !isPoint(fields):
		p.open = false
		return nil
	}
	return p.point(fields, decimalComma, number)
}

func isLabel(name string) bool {
	return strings.EqualFold(name, "run") || strings.EqualFold(name, "solution")
}

// A title can have as many words as there are columns, but it lacks their separators.
func hasSeparators(line string) bool { return strings.ContainsAny(line, ",;\t") }

func isTableHeader(line string) bool {
	names, _ := split(line)
	return hasSeparators(line) && slices.ContainsFunc(names, isLabel) && !slices.ContainsFunc(names, numeric.MatchString)
}

// isLabelled reports whether a line is a point that starts with the name of its run or solution.
func (p *parser) isLabelled(fields []string) bool {
	return numeric.MatchString(fields[len(fields)-1]) && isTableHeader(p.above)
}

func (p *parser) header(columns int) error {
	names, _ := split(p.above)
	switch {
	case len(names) != columns && isTableHeader(p.above):
		return fmt.Errorf("expected %d columns as in the header, found %d", len(names), columns)
	case len(names) != columns || slices.ContainsFunc(names, numeric.MatchString):
		return nil
	case !hasSeparators(p.above) && (columns < 3 || !isLabel(names[0])):
		return nil
	}
	for i, name := range names {
		switch {
		case strings.EqualFold(name, "solution") && p.solution < 0:
			p.solution = i
		case strings.EqualFold(name, "run") && p.run < 0:
			p.run = i
		case !p.fixed || len(p.file.Objectives) < p.dim:
			p.file.Objectives = append(p.file.Objectives, name)
		}
	}
	return nil
}

func (p *parser) point(fields []string, decimalComma bool, number int) error {
	point, label := make([]float64, 0, len(fields)), ""
	for i, field := range fields {
		switch {
		case i == p.solution:
		case i == p.run:
			label = field
		case p.fixed && len(point) == p.dim:
			if p.file.Extra == 0 {
				p.file.Extra = number
			}
		default:
			x, err := value(field, decimalComma)
			if err != nil {
				return err
			}
			p.comma, p.dot = p.comma || strings.Contains(field, ","), p.dot || strings.Contains(field, ".")
			if p.comma && p.dot {
				return fmt.Errorf("%.40q: the numbers have both commas and points; write them without thousands separators", field)
			}
			point = append(point, x)
		}
	}
	if p.dim == 0 {
		p.dim = len(point)
	}
	switch {
	case len(point) == 0:
		return fmt.Errorf("expected objective values, found only %.40q", fields[0])
	case len(point) != p.dim && p.fixed:
		return fmt.Errorf("expected %d values, found %d", p.dim, len(point))
	case len(point) != p.dim:
		return fmt.Errorf("expected %d values as on line %d, found %d", p.dim, p.first, len(point))
	}
	at, known := len(p.file.Runs)-1, p.open
	if p.run >= 0 {
		at, known = p.runs[label]
	}
	if !known {
		at = len(p.file.Runs)
		p.file.Runs, p.runs[label] = append(p.file.Runs, nil), at
	}
	p.file.Runs[at], p.open = append(p.file.Runs[at], point), true
	return nil
}

var (
	numeric = regexp.MustCompile(`^[-+−]?[.,]?\d`)
	missing = regexp.MustCompile(`(?i)^([-+]?(nan(\(.*\))?|inf|infinity)|#?n/?a|null|#[a-z/0]+[!?])$`)
	garbled = regexp.MustCompile(`^(|[^#]?[-+.\d]*\d[-+.\deE]*)$`)
)

// isPoint reports whether a line is meant as a point. One whose first value is absent or mistyped is, so that it gets
// an error and does not pass for text.
func isPoint(fields []string) bool {
	if first := fields[0]; first != "" && first[0] >= '0' && first[0] <= '9' || numeric.MatchString(first) || missing.MatchString(first) {
		return true
	}
	return len(fields) > 1 && garbled.MatchString(fields[0]) && numeric.MatchString(fields[1])
}

// split cuts a line at semicolons, or else at commas unless blanks stand between its numbers, or else at blanks.
func split(line string) (fields []string, decimalComma bool) {
	if at := strings.Index(line, " #"); at >= 0 && numeric.MatchString(line) {
		line = line[:at]
	}
	switch {
	case strings.Contains(line, ";"):
		fields, decimalComma = cells(line, ';'), true
	case strings.Contains(line, ",") && (!numeric.MatchString(line) || !blankBetweenValues.MatchString(line)):
		fields = cells(line, ',')
	case strings.Contains(line, "\t") && !numeric.MatchString(line):
		fields = strings.FieldsFunc(line, func(r rune) bool { return r == '\t' })
	default:
		fields = strings.Fields(line)
	}
	for i, field := range fields {
		fields[i] = strings.TrimSpace(strings.Trim(strings.TrimSpace(field), `"`))
	}
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return fields, decimalComma
}

// cells cuts a line at the separators that are not in quotes.
func cells(line string, separator byte) []string {
	var all []string
	start, quoted := 0, false
	for i := range len(line) {
		if quoted = quoted != (line[i] == '"'); line[i] == separator && !quoted {
			all, start = append(all, line[start:i]), i+1
		}
	}
	return append(all, line[start:])
}

var blankBetweenValues = regexp.MustCompile(`\d[\s\p{Zs}]+[-+.\d]`)

func value(field string, decimalComma bool) (float64, error) {
	plain := strings.ReplaceAll(field, "−", "-")
	if decimalComma {
		plain = strings.Replace(plain, ",", ".", 1)
	}
	x, err := strconv.ParseFloat(plain, 64)
	switch {
	case err == nil && !math.IsNaN(x) && !math.IsInf(x, 0) && !strings.ContainsAny(plain, "xX_"):
		return x, nil
	case field == "":
		return 0, errors.New("a value is missing")
	case strings.Contains(field, ","):
		return 0, fmt.Errorf("%.40q is not a number; write a decimal point and no thousands separator", field)
	}
	return 0, fmt.Errorf("%.40q is not a finite number", field)
}
