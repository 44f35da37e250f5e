package compare

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/pisashop/pisashop/internal/textfile"
	"github.com/pisashop/pisashop/monitor/internal/pointfile"
	"github.com/pisashop/pisashop/monitor/internal/runfolder"
)

// A source is where some runs of one selector are: a file, or the files that a monitor wrote along the way.
type source struct {
	name        string // the user's, or empty
	base        string // what a name is otherwise made from
	paths       []string
	generations []int // of a monitor's paths, ascending
}

// ReadFiles makes one instance from files of fronts. An argument is a file, a run's folder or a pattern for them,
// with NAME= in front if wanted. Those with one NAME are runs of one selector; any other is a selector of its own,
// except that a monitor's OUTBASE.GENERATION files belong together if OUTBASE.txt is beside them.
func ReadFiles(args []string) (*Data, error) {
	var sources []source
	for _, arg := range args {
		name, paths, err := expand(arg)
		if err != nil {
			return nil, err
		}
		for _, path := range paths {
			if sources, err = addSource(sources, name, path); err != nil {
				return nil, err
			}
		}
	}
	if len(sources) == 0 {
		return nil, fmt.Errorf("%s describes a monitor's runs; their fronts are in the files that end in a generation's number", args[0])
	}
	nameSources(sources)
	r := reader{Instance: Instance{Name: "problem"}}
	data := &Data{Basis: "the non-dominated points of each run in the files given"}
	for _, s := range sources {
		at := slices.IndexFunc(r.Selectors, func(known Selector) bool { return known.Name == s.name })
		if at < 0 {
			at, r.Selectors = len(r.Selectors), append(r.Selectors, Selector{Name: s.name})
			data.Settings = append(data.Settings, Setting{s.name, ""})
		}
		if err := r.read(s, &r.Selectors[at]); err != nil {
			return nil, err
		}
		data.Settings[at].Value = strings.TrimPrefix(data.Settings[at].Value+", "+strings.Join(s.paths, ", "), ", ")
	}
	data.Title, data.Instances = "Comparison of "+count(len(r.Selectors), "selector"), []Instance{r.Instance}
	return data, nil
}

// expand takes an argument for a path wherever there is one of that name.
func expand(arg string) (name string, paths []string, err error) {
	if _, err = os.Stat(arg); err == nil {
		return "", []string{arg}, nil
	}
	if paths, _ = filepath.Glob(arg); len(paths) > 0 { // a malformed pattern is just a file that is not there
		return "", paths, nil
	}
	if name, pattern, named := strings.Cut(arg, "="); named && name != "" {
		if _, err = os.Stat(pattern); err == nil {
			return name, []string{pattern}, nil
		}
		if paths, _ = filepath.Glob(pattern); len(paths) > 0 {
			return name, paths, nil
		}
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("%s: %w", pathErr.Path, pathErr.Err)
	}
	return "", nil, err
}

func addSource(sources []source, name, path string) ([]source, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		front := filepath.Join(path, runfolder.FrontFile)
		if _, err := os.Stat(front); err != nil {
			return nil, fmt.Errorf("%s is neither a study's folder nor a run's; name the files of fronts, as in %s", path, filepath.Join(path, "*.txt"))
		}
		path = front
	}
	path = filepath.Clean(path)
	if slices.ContainsFunc(sources, func(s source) bool { return s.name == name && slices.Contains(s.paths, path) }) {
		return nil, fmt.Errorf("%s is given twice; to compare it with itself, write a=%[1]s b=%[1]s", path)
	}
	extension := filepath.Ext(path)
	base := strings.TrimSuffix(path, extension)
	if filepath.Base(path) == runfolder.FrontFile {
		base = filepath.Dir(path)
	}
	generation, err := strconv.Atoi(strings.TrimPrefix(extension, "."))
	switch {
	case extension != ".txt" && err != nil || !isMonitorRecord(base+".txt"):
		return append(sources, source{name: name, base: base, paths: []string{path}}), nil
	case extension == ".txt":
		return sources, nil
	}
	at := slices.IndexFunc(sources, func(s source) bool { return s.name == name && s.base == base && s.generations != nil })
	if at < 0 {
		at, sources = len(sources), append(sources, source{name: name, base: base})
	}
	s := &sources[at]
	place, _ := slices.BinarySearch(s.generations, generation)
	s.generations, s.paths = slices.Insert(s.generations, place, generation), slices.Insert(s.paths, place, path)
	return sources, nil
}

// isMonitorRecord reports whether path is the OUTBASE.txt in which a monitor describes its runs.
func isMonitorRecord(path string) bool {
	text, err := textfile.Read(path)
	return err == nil && strings.HasPrefix(strings.TrimSpace(text), "start commandLine")
}

// nameSources gives each source without a name the shortest end of its path that no other has.
func nameSources(sources []source) {
	candidates := make([][]string, len(sources))
	for i, s := range sources {
		if candidates[i] = []string{s.name}; s.name != "" {
			continue
		}
		base, file := ends(s.base), ends(s.paths[len(s.paths)-1])
		candidates[i] = slices.Concat(base[:1], file[:1], base[1:], file[1:])
		if filepath.Base(s.paths[0]) == runfolder.FrontFile {
			candidates[i] = slices.Concat(base, file[1:])
		}
	}
	for i := range sources {
		for _, name := range candidates[i] {
			sources[i].name = name
			if !slices.Contains(slices.Concat(slices.Concat(candidates[:i], candidates[i+1:])...), name) {
				break
			}
		}
	}
}

// ends returns the last element of a path, then the last two, and so on.
func ends(path string) []string {
	if whole, err := filepath.Abs(path); err == nil {
		path = whole
	}
	parts := strings.Split(filepath.ToSlash(path), "/")
	all := make([]string, len(parts))
	for i := range parts {
		all[i] = strings.Join(parts[len(parts)-1-i:], "/")
	}
	return all
}

// A reader gathers runs, and refuses those that cannot be on one problem.
type reader struct {
	Instance
	dim                          int
	hash                         string
	dimFrom, namesFrom, hashFrom string
}

func (r *reader) read(s source, into *Selector) error {
	files := make([]*pointfile.File, len(s.paths))
	for i, path := range s.paths {
		var err error
		if files[i], err = r.file(path); err != nil {
			return err
		}
	}
	last := len(files) - 1
	seconds, err := r.record(s.paths[last])
	if err != nil {
		return err
	}
	for n, front := range files[last].Runs {
		run := Run{Front: front, Seconds: seconds}
		for i, generation := range s.generations {
			if n >= len(files[i].Runs) {
				return fmt.Errorf("%s has fewer runs than %s, so they are not of one experiment", s.paths[i], s.paths[last])
			}
			run.History = append(run.History, Snapshot{generation, files[i].Runs[n]})
		}
		into.Runs = append(into.Runs, run)
	}
	for range len(files[0].Runs) - len(files[last].Runs) {
		into.Missing = append(into.Missing, Missing{len(into.Runs) + len(into.Missing) + 1, "not in " + s.paths[last]})
	}
	return nil
}

func (r *reader) file(path string) (*pointfile.File, error) {
	file, err := pointfile.Read(path, 0)
	if err != nil {
		return nil, err
	}
	if r.dim == 0 {
		r.dim, r.dimFrom = file.Dim(), path
	}
	if r.Objectives == nil {
		r.Objectives, r.namesFrom = file.Objectives, path
	}
	switch {
	case file.Dim() != r.dim:
		return nil, fmt.Errorf("%s has %s, but %s has %d", path, count(file.Dim(), "objective"), r.dimFrom, r.dim)
	case file.Objectives != nil && !reorder(file, r.Objectives):
		return nil, fmt.Errorf("%s has the objectives %q, but %s has %q", path, file.Objectives, r.namesFrom, r.Objectives)
	}
	return file, nil
}

// reorder puts the values of a file's points in the order of the objectives, if it has just those.
func reorder(file *pointfile.File, objectives []string) bool {
	left, columns := slices.Clone(file.Objectives), make([]int, len(objectives))
	for i, name := range objectives {
		if columns[i] = slices.IndexFunc(left, func(own string) bool { return strings.EqualFold(own, name) }); columns[i] < 0 {
			return false
		}
		left[columns[i]] = "\n" // no name has one
	}
	for _, p := range slices.Concat(file.Runs...) {
		old := slices.Clone(p)
		for i, column := range columns {
			p[i] = old[column]
		}
	}
	return true
}

// record takes the instance and the time from the run.json beside a run's front.csv. Other fronts have neither.
func (r *reader) record(front string) (seconds float64, err error) {
	path := filepath.Join(filepath.Dir(front), runfolder.RecordFile)
	text, err := os.ReadFile(path)
	if err != nil || filepath.Base(front) != runfolder.FrontFile {
		return 0, nil
	}
	var run struct {
		Seconds  float64
		Instance struct{ Name, Hash string }
	}
	if err := json.Unmarshal(text, &run); err != nil {
		return 0, fmt.Errorf("%s: %w", path, err)
	}
	switch {
	case run.Instance.Hash == "":
	case r.hash == "":
		r.Name, r.hash, r.hashFrom = run.Instance.Name, run.Instance.Hash, front
	case r.hash != run.Instance.Hash:
		return 0, fmt.Errorf("%s and %s are fronts of different instances (%q and %q), which cannot be compared", r.hashFrom, front, r.Name, run.Instance.Name)
	}
	return run.Seconds, nil
}
