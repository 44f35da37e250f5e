package sheet

import (
	"errors"
	"fmt"
	"strings"
)

// Delimited reads CSV or TSV text with LF line ends.
//
// It takes what people type and encoding/csv refuses: spaces around a quoted cell, and a quote inside a bare one
// (5" pipe). That package's LazyQuotes would take those too, but lets an unclosed quote swallow the rest of the file.
func Delimited(text string, separator byte) Sheet {
	return Sheet{Separator: separator, Rows: func(yield func(Row, error) bool) {
		s := splitter{rest: text, separator: separator, line: 1}
		var row Row
		for s.rest != "" {
			err := s.row(&row)
			if err == nil && row.empty() {
				continue
			}
			if !yield(row, err) || err != nil {
				return
			}
		}
	}}
}

type splitter struct {
	rest      string
	separator byte
	line      int
}

func (s *splitter) row(row *Row) error {
	row.Line, row.Cells = s.line, row.Cells[:0]
	for len(row.Cells) < maxColumns {
		cell, err := s.cell()
		if err != nil {
			return err
		}
		row.Cells = append(row.Cells, strings.TrimSpace(cell))
		if s.rest == "" {
			return nil
		}
		end := s.rest[0]
		if s.rest = s.rest[1:]; end == '\n' {
			s.line++
			return nil
		}
	}
	return fmt.Errorf("the row has more than the limit of %d columns; write a row per operation", maxColumns)
}

// cell consumes all up to the next separator or line end.
func (s *splitter) cell() (string, error) {
	if quoted, ok := strings.CutPrefix(strings.TrimLeft(s.rest, " "), `"`); ok {
		end := closingQuote(quoted)
		if end < 0 {
			return "", errors.New(`a quote (") is opened and never closed; close or remove it`)
		}
		if after := strings.TrimLeft(quoted[end+1:], " "); after == "" || s.ends(after[0]) {
			s.rest = after
			s.line += strings.Count(quoted[:end], "\n")
			return strings.ReplaceAll(quoted[:end], `""`, `"`), nil
		}
	}
	end := 0
	for end < len(s.rest) && !s.ends(s.rest[end]) {
		end++
	}
	cell := s.rest[:end]
	s.rest = s.rest[end:]
	return cell, nil
}

func (s *splitter) ends(c byte) bool { return c == s.separator || c == '\n' }

func closingQuote(text string) int {
	for at := 0; ; at += 2 {
		next := strings.IndexByte(text[at:], '"')
		if next < 0 {
			return -1
		}
		if at += next; !strings.HasPrefix(text[at:], `""`) {
			return at
		}
	}
}
