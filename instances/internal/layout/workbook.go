package layout

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/pisashop/pisashop/instances/internal/sheet"
)

func (h *header) locator(file string) locator {
	if h.Name == "" {
		return lineIn(file)
	}
	return func(row int) string { return fmt.Sprintf("%s:%d (sheet %s)", file, row, quote(h.Name)) }
}

// splitWorkbook makes an entry of each sheet that has a row per operation, or else of a pair of matrices.
func splitWorkbook(file string, sheets []sheet.Sheet) ([]Entry, error) {
	var tables, others []*header
	for _, s := range sheets {
		if h := findHeader(s); h.listsOperations() {
			tables = append(tables, h)
		} else {
			others = append(others, h)
		}
	}
	machines, durations := slices.IndexFunc(others, matrixOf("machine")), slices.IndexFunc(others, matrixOf("time", "duration"))
	if len(tables) == 0 && machines >= 0 && durations >= 0 && machines != durations {
		m, d := others[machines], others[durations]
		others = slices.DeleteFunc(others, func(h *header) bool { return h == m || h == d })
		return []Entry{{Read: func() (*Shop, error) {
			s, err := readMatrixSheets(file, m, d)
			if err != nil {
				return nil, err
			}
			return s, s.readOtherSheets(file, others)
		}}}, nil
	}
	if len(tables) == 0 {
		// The likeliest sheet gets to say what it lacks.
		best := others[0]
		for _, h := range others {
			if best.broken == nil && (h.broken != nil || best.headings == nil || !h.listsJobs() && (best.listsJobs() || h.betterThan(best))) {
				best = h
			}
		}
		tables = append(tables, best)
	}
	entries := make([]Entry, len(tables))
	for i, h := range tables {
		entries[i] = Entry{Name: h.Name, Incidental: len(tables) == 1, Read: func() (*Shop, error) {
			s, err := readTable(h.locator(file), h, "xlsx sheet "+quote(h.Name))
			if err != nil {
				return nil, err
			}
			return s, s.readOtherSheets(file, others)
		}}
	}
	return entries, nil
}

var stepHeading = regexp.MustCompile(`^(o|op|operation|step|task)\d+$`)

// matrixOf accepts a sheet named after one of the words, whose columns are steps: O1, O2 and so on.
// Columns named otherwise might be machines, which would put the durations in another order.
func matrixOf(names ...string) func(*header) bool {
	return func(h *header) bool {
		named := slices.ContainsFunc(names, func(name string) bool { return strings.Contains(strings.ToLower(h.Name), name) })
		return named && matrixHeader(h.Sheet) != nil
	}
}

func isStep(name heading) bool { return stepHeading.MatchString(name.key) }

// matrixHeader returns nil if no row names steps. The jobs are in a column named so, or else next to the steps.
func matrixHeader(s sheet.Sheet) *header {
	var above sighting
	for row, err := range s.Rows {
		if err != nil || above.count == searchedRows {
			break
		}
		h := newHeader(s, row, above)
		if first := slices.IndexFunc(h.headings, isStep); first >= 0 && len(h.headings) > 1 {
			if !h.has(jobColumn) {
				h.headings = append(h.headings, heading{})
				if h.column[jobColumn] = first - 1; first == 0 {
					h.column[jobColumn] = slices.IndexFunc(h.headings, func(name heading) bool { return !isStep(name) })
				}
				h.headings[h.column[jobColumn]].text = "job"
			}
			return h
		}
		above.see(row.Line, "", rowText(row))
	}
	return nil
}

// A matrixCell is what a matrix sheet says of one operation.
type matrixCell struct {
	at              int
	job, step, text string
}

// matrixCells reads the cells of a matrix sheet that are not empty.
func matrixCells(r *reader, s sheet.Sheet) []matrixCell {
	h := matrixHeader(s)
	h.noteTitle(r)
	var unread []string
	for i, name := range h.headings {
		if i != h.column[jobColumn] && name.text != "" && !isStep(name) {
			unread = append(unread, name.text)
		}
	}
	if len(unread) > 0 {
		r.notef(h.at, "columns not read: %s", quoteAll(unread))
	}
	var cells []matrixCell
	h.eachRow(r, func(row sheet.Row) {
		job := clean(row.Cell(h.column[jobColumn]))
		if slices.ContainsFunc(row.Cells, saysTotal) {
			r.notef(row.Line, "this row was taken for a total, and not read")
			return
		}
		r.checkLabel(row.Line, jobColumn, job)
		for i, name := range h.headings {
			if text := row.Cell(i); text != "" && isStep(name) && r.reserve(row.Line, 1) {
				cells = append(cells, matrixCell{row.Line, job, name.text, text})
			}
		}
	})
	return cells
}

// readMatrixSheets joins a sheet of machines and one of durations, each with a row per job, into a row per operation.
func readMatrixSheets(file string, machineSheet, durationSheet *header) (*Shop, error) {
	m, d := &reader{locate: machineSheet.locator(file)}, &reader{locate: durationSheet.locator(file)}
	machines := matrixCells(m, machineSheet.Sheet)
	key := func(cell matrixCell) [2]string { return [2]string{fold(cell.job), fold(cell.step)} }
	unmatched := make(map[[2]string]matrixCell, len(machines))
	for _, cell := range machines {
		if _, twice := unmatched[key(cell)]; twice {
			m.failf(cell.at, "job %s has step %s twice; remove one", quote(cell.job), quote(cell.step))
		}
		m.checkLabel(cell.at, machineColumn, cell.text)
		unmatched[key(cell)] = cell
	}
	if m.err != nil {
		return nil, m.err
	}
	rows := []sheet.Row{{Line: durationSheet.at, Cells: []string{"job", "step", "machine", "duration"}}}
	for _, cell := range matrixCells(d, durationSheet.Sheet) {
		machine, ok := unmatched[key(cell)]
		if !ok {
			d.failf(cell.at, "step %s of job %s has a duration, but no machine in sheet %s; give it one of each", quote(cell.step), quote(cell.job), quote(machineSheet.Name))
		}
		delete(unmatched, key(cell))
		rows = append(rows, sheet.Row{Line: cell.at, Cells: []string{cell.job, cell.step, machine.text, cell.text}})
	}
	if d.err != nil {
		return nil, d.err
	}
	for _, cell := range machines {
		if _, ok := unmatched[key(cell)]; ok {
			m.failf(cell.at, "step %s of job %s has a machine, but no duration in sheet %s; give it one of each", quote(cell.step), quote(cell.job), quote(durationSheet.Name))
			return nil, m.err
		}
	}
	s, err := readTable(d.locate, findHeader(sheet.Sheet{Rows: eachOf(rows)}), "")
	if err != nil {
		return nil, err
	}
	s.Layout = fmt.Sprintf("xlsx matrices of machines (sheet %s) and durations (sheet %s)", quote(machineSheet.Name), quote(durationSheet.Name))
	s.Notes = slices.Concat(m.notes, d.notes, s.Notes)
	return s, nil
}

func eachOf(rows []sheet.Row) iter.Seq2[sheet.Row, error] {
	return func(yield func(sheet.Row, error) bool) {
		for _, row := range rows {
			if !yield(row, nil) {
				return
			}
		}
	}
}
