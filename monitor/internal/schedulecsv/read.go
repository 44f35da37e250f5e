package schedulecsv

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/pisashop/pisashop/instances"
	"github.com/pisashop/pisashop/internal/textfile"
	"github.com/pisashop/pisashop/variator/schedule"
)

// An Entry is one schedule of a table.
type Entry struct {
	Solution string // its label; "0" in a table without that column
	Err      error  // the first violation, with its file and line; nil if the schedule is feasible

	Schedule schedule.Schedule
	Instance *instances.Instance // the one given, or a copy in finer ticks if the schedule starts between its ticks
}

// ReadFile reads and checks the schedules in a file, in the order in which they first appear. Its error is for a
// table that cannot be read; an infeasible schedule is an Entry with an Err.
func ReadFile(path string, in *instances.Instance) ([]Entry, error) {
	// Only programs write tables this large, so they need no decoding and need not fit in memory as text.
	const large = 32 << 20
	if info, err := os.Stat(path); err == nil && info.Size() > large {
		f, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer func() { _ = f.Close() }()
		return Read(path, f, in)
	}
	text, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	return Read(path, strings.NewReader(text), in)
}

// Read is ReadFile for UTF-8 text, which errors call name.
func Read(name string, r io.Reader, in *instances.Instance) ([]Entry, error) {
	buffered := bufio.NewReaderSize(r, 1<<16)
	h, err := readHeader(name, buffered)
	if err != nil {
		return nil, err
	}
	t := newTable(name, h, in)
	reader := newCSVReader(buffered, h.separator)
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		line, _ := reader.FieldPos(0)
		if err := t.add(h.line+line, cells); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, h.line+line, err)
		}
	}
	if len(t.drafts) == 0 {
		return nil, fmt.Errorf("%s:%d: there are no rows below the header", name, h.line)
	}
	entries := make([]Entry, len(t.drafts))
	for i, d := range t.drafts {
		entries[i] = t.assemble(d)
		d.rows = nil
	}
	return entries, nil
}

// A row places one operation. Times are in thousandths.
type row struct {
	line, job     int32
	step, machine int32 // -1 if not given
	start, length int64 // length may be unstated, backwards or inconsistent
}

// A draft collects the rows of one solution.
type draft struct {
	solution string
	rows     []row
	fault    error // of the first row that names nothing in the instance
}

type table struct {
	*header
	name     string
	in       *instances.Instance
	grouping string

	jobs, machines *labels
	steps          []*labels // by job, built on first need
	namesZero      [columnCount]bool

	drafts     []*draft
	bySolution map[string]*draft
}

func newTable(name string, h *header, in *instances.Instance) *table {
	t := &table{
		header: h, name: name, in: in,
		jobs:       newLabels(len(in.Jobs), func(j int) string { return in.Jobs[j].Name }),
		machines:   newLabels(len(in.Machines), func(m int) string { return in.Machines[m] }),
		steps:      make([]*labels, len(in.Jobs)),
		bySolution: map[string]*draft{},
	}
	switch {
	case h.separator == ',':
		t.grouping = ","
	case in.TimeScale != thousandths:
		t.grouping = ".,"
	}
	return t
}

func (t *table) add(line int, cells []string) error {
	last := len(cells) - 1
	for last >= 0 && strings.TrimSpace(cells[last]) == "" {
		last--
	}
	if last < 0 {
		return nil
	}
	if last >= len(t.names) {
		return fmt.Errorf("the row has %d cells, the header %d; quote a cell that holds %q", last+1, len(t.names), t.separator)
	}
	cell := func(c column) string {
		if i := t.index[c]; 0 <= i && i < len(cells) {
			return cells[i]
		}
		return ""
	}
	if cell(startColumn) == t.names[t.index[startColumn]] {
		return nil // the header again, where files were joined
	}
	r := row{line: int32(line), step: -1, machine: -1}
	if err := t.readTimes(&r, cell); err != nil {
		return err
	}
	solution := "0"
	if t.has(solutionColumn) {
		if solution = strings.TrimSpace(cell(solutionColumn)); solution == "" {
			return errors.New("the solution is empty; give it in every row")
		}
	}
	d := t.bySolution[solution]
	if d == nil {
		d = &draft{solution: solution}
		t.drafts, t.bySolution[solution] = append(t.drafts, d), d
	}
	for _, c := range [...]column{jobColumn, operationColumn, machineColumn} {
		t.namesZero[c] = t.namesZero[c] || cell(c) == "0"
	}
	if err := t.identify(&r, cell); err == nil {
		d.rows = append(d.rows, r)
	} else if d.fault == nil {
		d.fault = t.at(r.line, err)
	}
	return nil
}

func (t *table) readTimes(r *row, cell func(column) string) error {
	var times [columnCount]int64
	var given [columnCount]bool
	for c := startColumn; c <= durationColumn; c++ {
		text := strings.TrimSpace(cell(c))
		if given[c] = text != ""; !given[c] {
			continue
		}
		var err error
		if times[c], err = parseTime(text, t.grouping); err != nil {
			return fmt.Errorf("the %s %.40q %w", columnNames[c][0], text, err)
		}
	}
	start, end, duration := times[startColumn], times[endColumn], times[durationColumn]
	switch {
	case !given[startColumn]:
		return errors.New("the start is empty")
	case given[endColumn] && (end < start || end-start < 0), duration < 0:
		r.length = backwards
	case given[endColumn] && given[durationColumn] && end-start != duration:
		r.length = inconsistent
	case given[endColumn]:
		r.length = end - start
	case given[durationColumn]:
		r.length = duration
	default:
		r.length = unstated
	}
	r.start = start
	return nil
}

// What a row's length can be in place of a time.
const (
	unstated = -1 - iota
	backwards
	inconsistent
)

func (t *table) identify(r *row, cell func(column) string) error {
	j := t.jobs.find(cell(jobColumn))
	if j < 0 {
		return fmt.Errorf("the instance has no job %.60q", cell(jobColumn))
	}
	r.job = int32(j)
	job := &t.in.Jobs[j]
	if t.has(operationColumn) {
		if t.steps[j] == nil {
			t.steps[j] = newLabels(len(job.Operations), job.Step)
		}
		if r.step = int32(t.steps[j].find(cell(operationColumn))); r.step < 0 {
			return fmt.Errorf("job %q has no operation %.60q; its operations go from %q to %q",
				job.Name, cell(operationColumn), job.Step(0), job.Step(len(job.Operations)-1))
		}
	}
	if t.has(machineColumn) {
		if r.machine = int32(t.machines.find(cell(machineColumn))); r.machine < 0 {
			return fmt.Errorf("the instance has no machine %.60q", cell(machineColumn))
		}
	}
	return nil
}

func (t *table) at(line int32, err error) error { return fmt.Errorf("%s:%d: %w", t.name, line, err) }
