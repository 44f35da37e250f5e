// Package sheet streams the rows of delimited text and of xlsx workbooks. It knows no job shop.
package sheet

import (
	"iter"
	"slices"
)

// maxColumns is as many as a spreadsheet has.
const maxColumns = 16384

// A Sheet is a grid of text.
type Sheet struct {
	Name      string // "" unless it is in a workbook
	Separator byte   // 0 unless it is delimited text

	// Rows yields the rows that are not empty, from the top each time. An error comes with its line, and is the last.
	Rows iter.Seq2[Row, error]
}

// A Row is valid until the next one is read.
type Row struct {
	Line  int
	Cells []string // without surrounding spaces
}

// Cell returns "" for a column that the row does not have, a negative one included.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

func (r Row) empty() bool {
	return !slices.ContainsFunc(r.Cells, func(cell string) bool { return cell != "" })
}
