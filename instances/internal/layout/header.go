package layout

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pisashop/pisashop/instances/internal/sheet"
)

// A header is the row of a sheet that names its columns.
type header struct {
	sheet.Sheet
	at       int // its line
	index    int // how many rows are above it
	title    sighting
	headings []heading
	column   [roles]int // -1 for a role that no column has
	found    int        // how many roles have one
	followed bool       // a row of several cells follows
	broken   error      // if the sheet broke off before a header was found
}

func (h *header) has(wanted ...role) bool {
	return !slices.ContainsFunc(wanted, func(c role) bool { return h.found == 0 || h.column[c] < 0 })
}

func (h *header) listsOperations() bool { return h.has(jobColumn, machineColumn, durationColumn) }

func (h *header) listsJobs() bool {
	return h.has(jobColumn) && !h.has(machineColumn, durationColumn) && (h.has(releaseColumn) || h.has(dueColumn) || h.has(weightColumn))
}

func (h *header) betterThan(other *header) bool {
	if h.listsOperations() != other.listsOperations() {
		return h.listsOperations()
	}
	return h.found > other.found
}

// searchedRows is how far down a header may be.
const searchedRows = 100

// findHeader returns the likeliest of a sheet's first rows.
func findHeader(s sheet.Sheet) *header {
	best := &header{Sheet: s, at: 1}
	var above sighting
	for row, err := range s.Rows {
		if err != nil {
			if !best.listsOperations() {
				best.broken, best.at = err, row.Line
			}
			break
		}
		best.followed = best.followed || best.headings != nil && len(row.Cells) > 1
		if above.count == searchedRows || best.listsOperations() && best.followed {
			break
		}
		if h := newHeader(s, row, above); best.headings == nil || h.betterThan(best) && !best.listsOperations() {
			best = h
		}
		above.see(row.Line, "", rowText(row))
	}
	return best
}

func newHeader(s sheet.Sheet, row sheet.Row, above sighting) *header {
	h := &header{Sheet: s, at: row.Line, index: above.count, title: above}
	for c := range h.column {
		h.column[c] = -1
	}
	for i, cell := range row.Cells {
		name := parseHeading(cell)
		h.headings = append(h.headings, name)
		if name.tier < 0 {
			continue
		}
		if held := h.column[name.role]; held < 0 {
			h.column[name.role] = i
			h.found++
		} else if name.tier < h.headings[held].tier {
			h.column[name.role] = i
		}
	}
	// Beside a job column, "Order" is the order of the steps.
	order := slices.IndexFunc(h.headings, func(name heading) bool { return name.key == "order" })
	if order >= 0 && h.listsOperations() && h.column[jobColumn] != order && !h.has(stepColumn) {
		h.column[stepColumn] = order
	}
	return h
}

func (h *header) names() []string {
	var names []string
	for _, name := range h.headings {
		if name.text != "" {
			names = append(names, name.text)
		}
	}
	return names
}

// describe words which column has which role.
func (h *header) describe() string {
	var parts []string
	for c, i := range h.column {
		if i >= 0 {
			parts = append(parts, role(c).String()+" "+quote(h.headings[i].text))
		}
	}
	return strings.Join(parts, ", ")
}

// check refuses columns that are ambiguous or unsupported, and notes those that are reinterpreted or not read.
func (h *header) check(r *reader) {
	h.noteTitle(r)
	var unread []string
	for i, name := range h.headings {
		if slices.Contains(h.column[:], i) || name.text == "" {
			continue
		}
		unread = append(unread, name.text)
		if name.key == "harddeadline" || name.key == "deadline" {
			r.failf(h.at, "column %s holds hard deadlines, which are not supported; remove it, or make it the only column of due dates", quote(name.text))
		} else if name.tier >= 0 && h.has(name.role) && h.headings[h.column[name.role]].tier == name.tier {
			r.failf(h.at, "columns %s and %s both give the %s; keep one, with a row per operation", quote(h.headings[h.column[name.role]].text), quote(name.text), name.role)
		}
	}
	if len(unread) > 0 {
		r.notef(h.at, "columns not read: %s", quoteAll(unread))
	}
	if h.has(dueColumn) && h.headings[h.column[dueColumn]].key == "deadline" {
		r.notef(h.at, "column %s was read as the due date: a job may end after it, and then counts as late", quote(h.headings[h.column[dueColumn]].text))
	}
	if h.has(weightColumn) && h.headings[h.column[weightColumn]].key == "priority" {
		r.notef(h.at, "column %s was read as the weight: the larger it is, the more a job's lateness counts", quote(h.headings[h.column[weightColumn]].text))
	}
}

func (h *header) noteTitle(r *reader) {
	if t := h.title; t.count > 1 || t.count == 1 && !strings.HasPrefix(t.text, "sep=") {
		r.notef(t.at, "the row %s%s above the header was not read", quote(t.text), t.others())
	}
}

// checkUnits refuses time columns in different units. Unit is the one known so far, if any, and the result too.
func (h *header) checkUnits(r *reader, unit string) string {
	for _, c := range []role{durationColumn, releaseColumn, dueColumn} {
		if !h.has(c) {
			continue
		}
		if name := h.headings[h.column[c]]; unit == "" {
			unit = name.unit
		} else if name.unit != "" && name.unit != unit {
			r.failf(h.at, "column %s is in %s, but other times are in %s; convert all to one unit", quote(name.text), name.unit, unit)
		}
	}
	return unit
}

// eachRow calls read on the data rows, and accounts for the cells that are in no named column.
func (h *header) eachRow(r *reader, read func(sheet.Row)) {
	var unnamed, swallowed sighting
	r.semicolons = h.Separator == ';'
	index := -1
	for row, err := range h.Rows {
		if err != nil {
			r.failf(row.Line, "%v", err)
		}
		if r.err != nil {
			return
		}
		if index++; index <= h.index || isComment(row) || index == h.index+1 && h.takeUnits(r, row) {
			continue
		}
		for i, cell := range row.Cells {
			switch {
			case cell == "":
			case i >= len(h.headings) && h.Separator != 0:
				r.failf(row.Line, "the row has %d cells, but the header has %d; quote any cell that holds a %q, and write decimals with a point", len(row.Cells), len(h.headings), h.Separator)
			case i >= len(h.headings) || h.headings[i].text == "":
				unnamed.see(row.Line, strconv.Itoa(i+1), cell)
			case h.Separator != 0 && strings.Contains(cell, "\n") && strings.Count(cell, string(h.Separator)) >= 2:
				swallowed.see(row.Line, "", cell)
			}
		}
		read(row)
	}
	if unnamed.count > 0 {
		r.notef(unnamed.at, "the cell %s%s was not read, as column %s has no name", quote(unnamed.text), unnamed.others(), unnamed.what)
	}
	if swallowed.count > 0 {
		r.notef(swallowed.at, "the quoted cell %s%s spans lines that look like rows; if they are, remove the stray quotes", quote(swallowed.text), swallowed.others())
	}
}

func rowText(row sheet.Row) string { return strings.TrimSpace(strings.Join(row.Cells, " ")) }

func isComment(row sheet.Row) bool {
	return (strings.HasPrefix(row.Cells[0], "#") || strings.HasPrefix(row.Cells[0], "```")) && !slices.ContainsFunc(row.Cells[1:], func(cell string) bool { return cell != "" })
}

// takeUnits reports whether a row holds only time units, and if so gives them to the headings.
func (h *header) takeUnits(r *reader, row sheet.Row) bool {
	found := make([]string, len(row.Cells))
	for i, cell := range row.Cells {
		if found[i] = units[strings.Join(words(cell), "")]; found[i] == "" && strings.Trim(cell, "-") != "" {
			return false
		}
	}
	if len(found) > len(h.headings) || strings.Trim(row.Cell(h.column[jobColumn]), "-") != "" {
		return false
	}
	for i, unit := range found {
		if unit != "" {
			h.headings[i].unit = unit
		}
	}
	r.notef(row.Line, "this row was taken for the units of the columns")
	return true
}
