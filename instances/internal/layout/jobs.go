package layout

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/pisashop/pisashop/instances/internal/decimal"
	"github.com/pisashop/pisashop/instances/internal/sheet"
)

// factColumns hold what is true of a whole job.
var factColumns = [...]role{releaseColumn, dueColumn, weightColumn}

// jobFacts are a job's values in factColumns.
type jobFacts [len(factColumns)]struct {
	value int64
	at    int // 0 if no row gave it
}

// read takes the values of one of the job's rows. Each may be on any of them, but they must agree.
func (f *jobFacts) read(r *reader, h *header, row sheet.Row, job string) {
	for i, c := range factColumns {
		text := row.Cell(h.column[c])
		if text == "" {
			continue
		}
		parse := r.amount
		if c == dueColumn {
			parse = r.number
		}
		value := parse(row.Line, c.String(), text)
		if f[i].at == 0 {
			f[i].value, f[i].at = value, row.Line
		} else if value != f[i].value {
			r.failf(row.Line, "job %s has %s %s here, but %s at %s; a job has only one, so give it once, or the same on each row",
				quote(job), c, quote(text), quote(decimal.Format(f[i].value, decimal.One)), r.locate(f[i].at))
		}
	}
}

// apply gives each job its facts, and notes the gaps and what they replace.
func (s *Shop) apply(r *reader, h *header, facts []jobFacts) {
	for i, c := range factColumns {
		if !h.has(c) {
			continue
		}
		var gaps, replaced, dates sighting
		for j := range s.Jobs {
			job, fact := &s.Jobs[j], facts[j][i]
			field, had := job.fact(c)
			switch {
			case fact.at == 0 && !had:
				gaps.see(h.at, "", job.Name)
			case fact.at != 0:
				if had && *field != fact.value {
					replaced.see(fact.at, "", job.Name)
				}
				if looksLikeDate(fact.value) {
					dates.see(fact.at, "", decimal.Format(fact.value, decimal.One))
				}
				*field, job.HasDue = fact.value, job.HasDue || c == dueColumn
			}
		}
		if gaps.count > 0 {
			r.notef(h.at, "job %s%s has no %s, so it %s", quote(gaps.text), gaps.others(), c, [...]string{"may start at 0", "is never late", "weighs 1"}[i])
		}
		if replaced.count > 0 {
			r.notef(replaced.at, "the %s of job %s%s replaces the one given with its operations", c, quote(replaced.text), replaced.others())
		}
		if dates.count > 0 && dates.count == len(s.Jobs)-gaps.count {
			r.notef(dates.at, "%s %s was read as a number; if it is a calendar date, give the time from the start of the plan instead", c, dates.text)
		}
	}
}

// fact returns the field for one of factColumns, and whether it differs from the default.
func (j *Job) fact(c role) (field *int64, given bool) {
	if c == releaseColumn {
		return &j.Release, j.Release != 0
	}
	if c == dueColumn {
		return &j.Due, j.HasDue
	}
	return &j.Weight, j.Weight != decimal.One
}

func looksLikeDate(value int64) bool {
	if value < 2000_01_01*decimal.One || value > 2100_01_01*decimal.One {
		return false
	}
	_, err := time.Parse("20060102", decimal.Format(value, decimal.One))
	return err == nil
}

// readJobTable adds a table with a row per job to the shop.
func (s *Shop) readJobTable(locate locator, h *header) error {
	r := &reader{locate: locate}
	for _, c := range []role{machineColumn, durationColumn, stepColumn} {
		h.column[c] = -1
	}
	h.check(r)
	exact, folded := make(map[string]int, len(s.Jobs)), make(map[string]int, len(s.Jobs))
	for j, job := range s.Jobs {
		exact[job.Name], folded[fold(job.Name)] = j, j
	}
	facts := make([]jobFacts, len(s.Jobs))
	h.eachRow(r, func(row sheet.Row) {
		name := clean(row.Cell(h.column[jobColumn]))
		j, ok := exact[name]
		if !ok {
			j, ok = folded[fold(name)]
		}
		switch {
		case ok:
			facts[j].read(r, h, row, name)
		case saysTotal(name):
			r.notef(row.Line, "this row was taken for a total, and not read")
		case name == "":
			r.failf(row.Line, "the job is missing; fill it in")
		default:
			r.failf(row.Line, "job %s has no operations; the shop's jobs are %s to %s, so correct the name or remove the row", quote(name), quote(s.Jobs[0].Name), quote(s.Jobs[len(s.Jobs)-1].Name))
		}
	})
	s.apply(r, h, facts)
	s.unit = h.checkUnits(r, s.unit)
	s.Layout += fmt.Sprintf(", and a row per job (%s)", h.describe())
	_, err := r.finish(s)
	return err
}

// ReadJobFile adds the release dates, due dates and weights of a CSV, TSV or xlsx file with a row per job.
func (s *Shop) ReadJobFile(file string, data []byte) error {
	note := func(text string) { s.Notes = append(s.Notes, text) }
	content, err := unpack(file, data, note)
	if err != nil {
		return err
	}
	var headers []*header
	for _, worksheet := range content.sheets {
		headers = append(headers, findHeader(worksheet))
	}
	if headers == nil {
		headers = append(headers, findDelimitedHeader(content.text))
	}
	if !slices.ContainsFunc(headers, (*header).listsJobs) {
		h := headers[0]
		if h.broken != nil {
			return fmt.Errorf("%s: %w", h.locator(file)(h.at), h.broken)
		}
		return fmt.Errorf("%s: expected a row per job, under a column Job and any of Release, Due and Weight, but the columns are %s; correct the header", h.locator(file)(h.at), cmp.Or(quoteAll(h.names()), "missing"))
	}
	return s.readOtherSheets(file, headers)
}

// readOtherSheets adds those that have a row per job, and notes the rest.
func (s *Shop) readOtherSheets(file string, headers []*header) error {
	var unread []string
	for _, h := range headers {
		switch {
		case h.broken != nil:
			return fmt.Errorf("%s: %w", h.locator(file)(h.at), h.broken)
		case h.listsJobs():
			if err := s.readJobTable(h.locator(file), h); err != nil {
				return err
			}
		case h.headings != nil:
			unread = append(unread, h.Name)
		}
	}
	if len(unread) > 0 {
		s.Notes = append(s.Notes, fmt.Sprintf("%s: sheets not read: %s", file, quoteAll(unread)))
	}
	return nil
}
