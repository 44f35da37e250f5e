package study

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/pisashop/pisashop/instances"
	"github.com/pisashop/pisashop/internal/exchange"
	"github.com/pisashop/pisashop/selectors"
	"github.com/pisashop/pisashop/variator/schedule"
)

const (
	maxFileBytes  = 1 << 20
	maxSize       = 1_000_000
	maxObjectives = 100
	defaultRuns   = 20
)

var studyKeys = []string{
	"title", "instances", "selectors", "runs", "seed", "method", "objectives", "population", "parents", "children",
	"generations", "time", "fronts", "test", "variator", "instance", "selector", "contrast",
}

// A file is what a study file says, before any other file that it names has been opened.
type file struct {
	name string
	dir  string // what its paths are relative to
	head plan   // without problems, contenders and the variator

	variator  moduleEntry
	instances roster[instanceEntry]
	selectors roster[selectorEntry]
	contrasts []contrastEntry
}

// An entry is something with a name, and the place that errors about it point to.
type entry struct{ name, place string }

func (e entry) id() entry { return e }

// A roster holds the entries of a list such as instances = [...], and the tables that the list leaves out.
type roster[E interface{ id() entry }] struct{ listed, spare []E }

type moduleEntry struct {
	place           string
	dir             string
	program, params string
	set             settings
}

type instanceEntry struct {
	entry
	source   string
	options  instances.Options
	variator settings
}

type selectorEntry struct {
	entry
	module   moduleEntry
	variator settings
}

type contrastEntry struct {
	entry
	contrast
	variator settings
}

func parseFile(name, dir, text string) (*file, error) {
	if len(text) > maxFileBytes {
		return nil, fmt.Errorf("%s is not a study file: it is larger than 1 MB", name)
	}
	doc, top, err := parseTOML(name, text)
	if err != nil {
		return nil, err
	}
	top.only(studyKeys...)
	f := &file{name: name, dir: dir}
	f.readHead(top)
	f.readVariator(top)
	f.readObjectives(top.get("objectives"))
	f.instances = readRoster(top.get("instances"), top.get("instance"), f.readInstance,
		func(source, place string) instanceEntry { return plainInstance(source, dir, place) })
	f.selectors = readRoster(top.get("selectors"), top.get("selector"), f.readSelector,
		func(program, place string) selectorEntry { return plainSelector(program, dir, place) })
	for _, v := range top.get("contrast").table() {
		f.contrasts = append(f.contrasts, f.readContrast(v))
	}
	return f, doc.err
}

func (f *file) readHead(top table) {
	size := func(key string) int { return int(top.get(key).integer(0, 1, maxSize)) }
	f.head = plan{
		Format: folderFormat,
		Title:  top.get("title").string(strings.TrimSuffix(filepath.Base(f.name), filepath.Ext(f.name))),
		Runs:   int(top.get("runs").integer(defaultRuns, 1, maxRuns)),
		Fronts: top.get("fronts").choice(finalFronts, allFronts),
		Test:   top.get("test").choice(mannWhitney, kruskalWallis),
		Common: common{
			Seed:        top.get("seed").integer(1, math.MinInt64, math.MaxInt64),
			Population:  size("population"),
			Parents:     size("parents"),
			Children:    size("children"),
			Generations: int(top.get("generations").integer(0, 1, maxGenerations)),
		},
	}
	if v := top.get("time"); v != nil {
		limit, err := exchange.ParseSeconds(strings.ReplaceAll(v.text, " ", ""))
		if err != nil || limit <= 0 {
			v.expected(`a time, such as "10s" or "2m"`)
		}
		f.head.Common.Time = limit
	}
}

func (f *file) readVariator(top table) {
	v := top.get("variator")
	t := v.table().only("program", "params", "set", "seed")
	f.variator = f.readModule(t, jssp, f.name)
	if v != nil {
		f.variator.place = v.place()
	}
	if seed := t.get("seed"); seed != nil {
		f.head.Common.VariatorSeed = new(seed.integer(1, 0, math.MaxInt32))
	}
	if method := top.get("method"); method != nil {
		if !f.hasJSSP() || f.variator.set.index("method") >= 0 {
			method.reject("[variator] names another program, or sets the method too")
		}
		name := strings.Join(strings.Fields(strings.ToLower(method.string(""))), " ")
		f.variator.set = f.variator.set.with(settings{{"method " + name, method.place()}})
	}
}

func (f *file) hasJSSP() bool { return f.variator.program == jssp }

func (f *file) readModule(t table, program, place string) moduleEntry {
	return moduleEntry{
		place:   place,
		dir:     f.dir,
		program: t.get("program").string(program),
		params:  locate(f.dir, t.get("params").string("")),
		set:     t.get("set").settings(),
	}
}

func (f *file) readObjectives(v *value) {
	names := &f.head.Common.Objectives
	switch {
	case v == nil && f.hasJSSP():
		*names = []string{schedule.Makespan.String(), schedule.FlowTime.String()}
	case v == nil:
	case f.hasJSSP():
		objectives, err := schedule.ParseObjectives(strings.Join(v.strings(), ","))
		if err != nil {
			v.reject("%v", err)
		}
		for _, o := range objectives {
			*names = append(*names, o.String())
		}
	case v.kind == listKind:
		*names = v.strings()
	default:
		for i := range v.integer(2, 1, maxObjectives) {
			*names = append(*names, "f"+strconv.FormatInt(i+1, 10))
		}
	}
}

// readRoster joins a list with the tables that describe its members. Without a list, the tables are the list.
func readRoster[E interface{ id() entry }](list, tables *value, fromTable func(*value) E, plain func(text, place string) E) roster[E] {
	var r roster[E]
	for _, v := range tables.table() {
		if err := checkName(v.name()); err != nil {
			v.reject("%v", err)
		}
		r.spare = append(r.spare, fromTable(v))
	}
	if list == nil {
		return roster[E]{listed: r.spare}
	}
	r.listed = r.pick(list.strings(), list.place(), plain)
	r.spare = slices.DeleteFunc(r.spare, func(e E) bool { return indexOf(r.listed, e.id().name) >= 0 })
	return r
}

// pick returns the entries with the given names, and makes those that the roster lacks.
func (r roster[E]) pick(names []string, place string, plain func(text, place string) E) []E {
	all := slices.Concat(r.listed, r.spare)
	var picked []E
	for _, name := range names {
		if at := indexOf(all, name); at >= 0 {
			picked = append(picked, all[at])
		} else {
			picked = append(picked, plain(name, place))
		}
	}
	return picked
}

func indexOf[E interface{ id() entry }](entries []E, name string) int {
	return slices.IndexFunc(entries, func(e E) bool { return e.id().name == name })
}

func (f *file) readInstance(v *value) instanceEntry {
	t := v.table()
	if f.hasJSSP() {
		t.only("source", "format", "job_file", "due_factor", "variator")
	} else {
		t.only("variator")
	}
	e := plainInstance(t.get("source").string(v.name()), f.dir, v.place())
	e.name, e.variator = v.name(), t.get("variator").settings()
	e.options = instances.Options{Format: t.get("format").string(""), JobFile: locate(f.dir, t.get("job_file").string(""))}
	if due := t.get("due_factor"); due != nil {
		factor, err := strconv.ParseFloat(due.text, 64)
		if err != nil || !(factor > 0 && factor <= 1e6) {
			due.expected("a number above 0, such as 1.3")
		}
		e.options.DueFactor = factor
	}
	return e
}

// plainInstance names an instance after its source: shop for shops/shop.csv, and all-ft06 for all.txt#ft06.
func plainInstance(source, dir, place string) instanceEntry {
	if _, err := instances.Benchmark(strings.ToLower(source)); err == nil && !strings.ContainsAny(source, `/\`) {
		return instanceEntry{entry: entry{strings.ToLower(source), place}, source: strings.ToLower(source)}
	}
	base, member, _ := strings.Cut(filepath.Base(source), "#")
	base = strings.TrimSuffix(base, ".gz")
	name := nameFrom(strings.TrimSuffix(base, filepath.Ext(base)) + " " + member)
	return instanceEntry{entry: entry{name, place}, source: locate(dir, source)}
}

// origin is empty for a benchmark as it is.
func (e instanceEntry) origin() []string {
	var parts []string
	if e.source != e.name {
		parts = append(parts, filepath.Base(e.source))
	}
	if e.options.JobFile != "" {
		parts = append(parts, "jobs from "+filepath.Base(e.options.JobFile))
	}
	if e.options.DueFactor != 0 {
		parts = append(parts, fmt.Sprint("due factor ", e.options.DueFactor))
	}
	return parts
}

func (f *file) readSelector(v *value) selectorEntry {
	t := v.table().only("program", "params", "set", "variator")
	return selectorEntry{entry{v.name(), v.place()}, f.readModule(t, v.name(), v.place()), t.get("variator").settings()}
}

func plainSelector(program, dir, place string) selectorEntry {
	if lower := strings.ToLower(program); slices.Contains(selectors.Names(), lower) {
		program = lower
	}
	name := nameFrom(strings.TrimSuffix(filepath.Base(program), ".exe"))
	return selectorEntry{entry: entry{name, place}, module: moduleEntry{place: place, dir: dir, program: program}}
}

func (f *file) readContrast(v *value) contrastEntry {
	t := v.table().only("selector", "instances", "variator", "title", "labels")
	e := contrastEntry{entry: entry{v.name(), v.place()}, variator: t.get("variator").settings()}
	e.Base, e.Instances = t.get("selector").string(""), t.get("instances").strings()
	e.Title, e.Labels = t.get("title").string(e.Base+" against "+e.name), []string{e.Base, e.name}
	if e.Base == "" || len(e.variator) == 0 {
		v.reject("a contrast needs a selector, and the variator settings that it changes")
	} else if indexOf(f.selectors.listed, e.Base) < 0 && indexOf(f.selectors.spare, e.Base) < 0 {
		t.get("selector").expected("one of the study's selectors")
	}
	if labels := t.get("labels"); labels != nil {
		if e.Labels = labels.strings(); len(e.Labels) != 2 || e.Labels[0] == e.Labels[1] {
			labels.expected("two labels: for the study's own runs, and for the changed ones")
		}
	}
	return e
}

func nameFrom(text string) string {
	return cmp.Or(strings.Trim(unsafeChars.ReplaceAllString(text, "-"), "-._+"), text)
}

// locate gives a path that cannot be taken for a benchmark's name or for standard input.
func locate(dir, path string) string {
	if path == "" || filepath.IsAbs(path) {
		return path
	}
	path = filepath.Join(dir, path)
	if _, err := instances.Benchmark(path); err == nil || path == "-" {
		return "." + string(filepath.Separator) + path
	}
	return path
}
