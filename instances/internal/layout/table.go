package layout

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pisashop/pisashop/instances/internal/decimal"
	"github.com/pisashop/pisashop/instances/internal/sheet"
)

// A table is a shop under construction from a row per operation.
type table struct {
	reader
	*header
	jobs, machines, steps labels
	facts                 []jobFacts // by job
	rows                  []operationRow
	work                  int64

	// A job is named either on all its rows, or, as with merged cells, on its first only.
	jobOmitted, jobRepeated sighting

	skipping sighting // jobs that skip a step number
}

type operationRow struct {
	at                 int
	job, machine, step int32
	duration           int64
}

const tableRemedy = `write a row per operation under a header such as "Job,Machine,Duration", with optional columns Step, Release, Due and Weight`

func readTable(locate locator, h *header, kind string) (*Shop, error) {
	t := &table{reader: reader{locate: locate}, header: h}
	if !h.listsOperations() {
		t.refuseHeader()
		return nil, t.err
	}
	h.check(&t.reader)
	h.eachRow(&t.reader, t.addRow)
	if len(t.rows) == 0 {
		t.failf(h.at, "no rows follow the header; add a row per operation")
	}
	t.checkLabels()
	if t.err != nil {
		return nil, t.err
	}
	s := t.build()
	s.Layout = fmt.Sprintf("%s with a row per operation (%s)", kind, h.describe())
	s.unit = h.checkUnits(&t.reader, "")
	return t.finish(s)
}

func (t *table) refuseHeader() {
	var missing []string
	for _, c := range []role{jobColumn, machineColumn, durationColumn} {
		if !t.has(c) {
			missing = append(missing, c.String())
		}
	}
	switch {
	case t.broken != nil:
		t.failf(t.at, "%v", t.broken)
	case t.headings == nil:
		t.failf(t.at, "there is no data; %s", tableRemedy)
	case t.listsJobs():
		t.failf(t.at, "this is a table of jobs, with no %s column; name the table of operations as the instance, and this one with --job-file", strings.Join(missing, " or "))
	default:
		t.failf(t.at, "no %s column is among %s; %s", strings.Join(missing, " or "), quoteAll(t.names()), tableRemedy)
	}
}

func (t *table) addRow(row sheet.Row) {
	at := row.Line
	job, machine := row.Cell(t.column[jobColumn]), row.Cell(t.column[machineColumn])
	if t.isTotal(row) {
		t.notef(at, "this row was taken for a total, and not read")
		return
	}
	if machine == "" {
		t.failf(at, "the machine is missing in the row %s; fill it in, or remove the row", quote(rowText(row)))
	}
	op := operationRow{at: at, duration: t.amount(at, "duration", row.Cell(t.column[durationColumn]))}
	op.machine = t.label(&t.machines, at, machineColumn, machine)
	if len(t.machines.names) > MaxMachines {
		t.failf(at, "there are more than the limit of %d machines; check the machine column", MaxMachines)
	}
	if t.has(stepColumn) {
		op.step = t.label(&t.steps, at, stepColumn, row.Cell(t.column[stepColumn]))
	}
	if job == "" && len(t.rows) > 0 {
		op.job = t.rows[len(t.rows)-1].job
		t.jobOmitted.see(at, "", "")
	} else if op.job = t.label(&t.jobs, at, jobColumn, job); int(op.job) < len(t.facts) {
		t.jobRepeated.see(at, "", "")
	} else {
		t.facts = append(t.facts, jobFacts{})
	}
	if t.reserve(at, 1) {
		t.facts[op.job].read(&t.reader, t.header, row, t.jobs.names[op.job])
		t.rows, t.work = append(t.rows, op), t.work+op.duration
	}
}

func (t *table) label(known *labels, at int, c role, text string) int32 {
	if _, seen := known.ids[text]; !seen {
		t.checkLabel(at, c, text)
	}
	return int32(known.id(at, text))
}

// placeholders are what spreadsheets, scripts and people write for a value that they lack.
var placeholders = []string{"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "N/A", "n/a", "NaN", "nan", "NULL", "null", "-", "?"}

func (r *reader) checkLabel(at int, c role, text string) {
	switch {
	case text == "":
		r.failf(at, "the %s is missing; fill it in", c)
	case text == sheet.Uncomputed:
		r.failf(at, "the %s %s", c, uncomputed)
	case slices.Contains(placeholders, text):
		r.failf(at, "the %s is %s, which stands for a missing value; fill it in, or remove the row", c, quote(text))
	}
}

func saysTotal(cell string) bool {
	if len(cell) < 3 || len(cell) > 12 {
		return false
	}
	return slices.ContainsFunc([]string{"total", "totals", "sum", "grand total"}, func(word string) bool {
		return strings.EqualFold(strings.TrimSuffix(cell, ":"), word)
	})
}

// isTotal asks for more than the word, which may be a job's name.
func (t *table) isTotal(row sheet.Row) bool {
	if !slices.ContainsFunc(row.Cells, saysTotal) {
		return false
	}
	machine := row.Cell(t.column[machineColumn])
	sum, _, _ := decimal.Parse(strings.Replace(row.Cell(t.column[durationColumn]), ",", ".", 1))
	return (machine == "" || saysTotal(machine) || isNumber(machine)) && (len(t.rows) > 1 && sum == t.work || machine == "" && sum == 0)
}

var alternatives = regexp.MustCompile(`\s*[,;/|]\s*| or `)

func (t *table) checkLabels() {
	if v := t.jobOmitted; v.count > 0 && t.jobRepeated.count > 0 {
		t.failf(v.at, "the job is missing; name it on every row, or on each job's first row only")
	} else if v.count > 0 {
		t.notef(v.at, "this row%s names no job, and was taken to continue the job above", v.others())
	}
	t.jobs.refuseLookalikes(&t.reader, "job")
	t.machines.refuseLookalikes(&t.reader, "machine")
	var lists, words sighting
	for id, name := range t.machines.names {
		if !isNumber(name) {
			words.see(t.machines.at[id], "", name)
		}
		parts := alternatives.Split(name, 10)
		known := func(part string) bool { _, ok := t.machines.ids[part]; return ok }
		if len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return !known(part) }) {
			t.failf(t.machines.at[id], "machine %s lists several machines: %s", quote(name), flexible)
		} else if len(parts) > 1 {
			lists.see(t.machines.at[id], "", name)
		}
	}
	if words.count == 1 && len(t.machines.names) > 2 {
		t.notef(words.at, "machine %s is the only one that is not a number, and was read as a machine of its own", quote(words.text))
	}
	if lists.count > 0 {
		t.notef(lists.at, "machine %s%s was read as the name of one machine, not as a choice", quote(lists.text), lists.others())
	}
}

// build puts jobs, machines and steps in their canonical order, so that the order of the rows does not matter.
func (t *table) build() *Shop {
	for _, l := range []*labels{&t.jobs, &t.machines, &t.steps} {
		l.dropPointZero()
	}
	jobs, jobRank := t.jobs.sorted()
	machines, machineRank := t.machines.sorted()
	stepRank := t.stepRanks()
	slices.SortFunc(t.rows, func(a, b operationRow) int {
		if a.job != b.job {
			return cmp.Compare(jobRank[a.job], jobRank[b.job])
		}
		if stepRank != nil && stepRank[a.step] != stepRank[b.step] {
			return cmp.Compare(stepRank[a.step], stepRank[b.step])
		}
		return cmp.Compare(a.at, b.at)
	})
	s := &Shop{Machines: machines, Jobs: make([]Job, len(jobs))}
	facts := make([]jobFacts, len(jobs))
	for rest := t.rows; len(rest) > 0; {
		id, n := rest[0].job, 1
		for n < len(rest) && rest[n].job == id {
			n++
		}
		j := jobRank[id]
		s.Jobs[j] = Job{Name: jobs[j], Weight: decimal.One, Operations: make([]Operation, n)}
		for k, row := range rest[:n] {
			s.Jobs[j].Operations[k] = Operation{machineRank[row.machine], row.duration}
		}
		s.Jobs[j].Steps = t.stepLabels(jobs[j], rest[:n], stepRank)
		facts[j], rest = t.facts[id], rest[n:]
	}
	t.noteSkips()
	s.apply(&t.reader, t.header, facts)
	return s
}
