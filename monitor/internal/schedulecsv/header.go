package schedulecsv

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
)

type column int

const (
	solutionColumn column = iota
	jobColumn
	operationColumn
	machineColumn
	startColumn
	endColumn
	durationColumn
	columnCount
)

var columnNames = [columnCount][]string{
	solutionColumn:  {"solution", "schedule"},
	jobColumn:       {"job"},
	operationColumn: {"operation", "op", "step", "task"},
	machineColumn:   {"machine", "resource"},
	startColumn:     {"start", "begin"},
	endColumn:       {"end", "finish", "completion"},
	durationColumn:  {"duration", "processing"},
}

// A header says how to read the rows below it.
type header struct {
	line      int
	separator rune
	names     []string
	index     [columnCount]int // -1 where there is no such column
}

func (h *header) has(c column) bool { return h.index[c] >= 0 }

// readHeader consumes the lines up to the header, which may stand below a title.
func readHeader(name string, r *bufio.Reader) (*header, error) {
	const maxTitleLines = 100
	for line := 1; line <= maxTitleLines; line++ {
		text, err := r.ReadString('\n')
		for _, separator := range ",;\t|" {
			// A line that does not split is a title.
			names, _ := newCSVReader(strings.NewReader(text), separator).Read()
			h := &header{line: line, separator: separator, names: names}
			fault := h.findColumns()
			if !h.has(jobColumn) || !h.has(startColumn) {
				continue
			}
			if fault != nil {
				return nil, fmt.Errorf("%s:%d: %w", name, line, fault)
			}
			return h, nil
		}
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
	}
	return nil, fmt.Errorf("%s:1: no header names the columns job and start; expected a CSV table like %s", name, Header)
}

func (h *header) findColumns() (fault error) {
	for c := range h.index {
		h.index[c] = -1
	}
	for i, name := range h.names {
		for c := range columnCount {
			if !slices.Contains(columnNames[c], stem(name)) {
				continue
			}
			if h.has(c) {
				fault = fmt.Errorf("the columns %q and %q both give the %s; rename one", h.names[h.index[c]], name, columnNames[c][0])
			}
			h.index[c] = i
		}
	}
	if !h.has(operationColumn) && !h.has(machineColumn) {
		return errors.New("there is neither an operation nor a machine column to tell a job's rows apart")
	}
	return fault
}

// stem reduces a name such as "Start time (h)" to "start".
func stem(name string) string {
	if unit := strings.IndexAny(name, "(["); unit >= 0 {
		name = name[:unit]
	}
	name = strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
	for _, suffix := range []string{"id", "name", "no", "number", "index", "time"} {
		name = strings.TrimSuffix(name, suffix)
	}
	return name
}

func newCSVReader(r io.Reader, separator rune) *csv.Reader {
	reader := csv.NewReader(r)
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord, reader.LazyQuotes = separator, -1, true, true
	reader.TrimLeadingSpace = separator != '\t' // it would swallow empty cells
	return reader
}
