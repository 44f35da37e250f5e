package study

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/pisashop/pisashop/internal/atomicfile"
	"github.com/pisashop/pisashop/monitor/internal/compare"
)

// Report writes the fronts and the comparison from the results that are there. Missing runs are then an error.
func (s *Study) Report(o Options) error {
	if !IsFolder(o.Dir) {
		return fmt.Errorf("%s holds no study to report on", o.Dir)
	}
	f, err := s.claim(o.Dir)
	if err != nil {
		return err
	}
	data, err := f.load()
	if err == nil {
		err = f.report(data, &o)
	}
	if err == nil && missing(data) > 0 {
		err = errors.New(f.unfinished(data))
	}
	return err
}

// conclude writes the comparison, which among shards falls to the one that finishes last.
func (s *Study) conclude(o *Options) error {
	f, err := s.claim(o.Dir) // the plan may have grown meanwhile
	if err != nil {
		return err
	}
	data, err := f.load()
	if err != nil {
		return err
	}
	if missing(data) > 0 && o.Shard.Count > 0 {
		fmt.Fprintf(o.Stderr, "shard %d/%d has ended; the study still lacks %s, and the shard that completes it writes the comparison\n",
			o.Shard.Index, o.Shard.Count, count(missing(data), "run"))
		return nil
	}
	if err := f.report(data, o); err != nil {
		return err
	}
	if missing(data) > 0 {
		fmt.Fprintln(o.Stderr, "warning:", f.unfinished(data))
	}
	return nil
}

func (f *folder) unfinished(data *compare.Data) string {
	dir := f.dir
	if dir == PaperName {
		dir = "./" + dir
	}
	return fmt.Sprintf("the comparison lacks %d of the folder's %s; to do them: pisashop study %s",
		missing(data), count(len(f.cells())*f.Runs, "run"), shellWord(dir))
}

func missing(data *compare.Data) int {
	n := 0
	for _, in := range data.Instances {
		for _, s := range in.Selectors {
			n += len(s.Missing)
		}
	}
	for _, contrast := range data.Contrasts {
		n += len(contrast.Selectors[1].Missing)
	}
	return n
}

func (f *folder) report(data *compare.Data, o *Options) error {
	if !slices.ContainsFunc(data.Instances, func(in compare.Instance) bool {
		return slices.ContainsFunc(in.Selectors, func(s compare.Selector) bool { return len(s.Runs) > 0 })
	}) {
		return errors.New("no run has finished, so there is nothing to compare")
	}
	leftovers := f.leftovers()
	for _, in := range data.Instances {
		for _, s := range in.Selectors {
			if err := writeFronts(filepath.Join(f.dir, "fronts", in.Name, s.Name+".txt"), s.Runs); err != nil {
				return err
			}
		}
	}
	if err := compare.Write(f.dir, data, o.Stdout); err != nil {
		return err
	}
	// A temporary file that has outlasted a whole comparison is a killed writer's, not a living shard's.
	for path, before := range leftovers {
		if now, err := os.Lstat(path); err == nil && now.ModTime().Equal(before) {
			_ = os.Remove(path)
		}
	}
	return nil
}

// leftovers returns the study's temporary files, with the times of their last change.
func (f *folder) leftovers() map[string]time.Time {
	found := map[string]time.Time{}
	_ = fs.WalkDir(os.DirFS(f.dir), ".", func(path string, e fs.DirEntry, err error) error {
		switch {
		case err != nil || path == ".":
		case e.IsDir() && path == e.Name() && !slices.Contains(otherResults, path):
			return fs.SkipDir
		case atomicfile.IsLeftover(e.Name()):
			if info, err := e.Info(); err == nil {
				found[filepath.Join(f.dir, path)] = info.ModTime()
			}
		}
		return nil
	})
	return found
}

func writeFronts(path string, runs []compare.Run) error {
	if len(runs) == 0 {
		if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		return nil
	}
	var text []byte
	for _, run := range runs {
		text = append(appendFront(text, run.Front), '\n')
	}
	return writeFile(path, text)
}

// appendFront uses the original monitor's layout, with every digit.
func appendFront(text []byte, front [][]float64) []byte {
	for _, point := range front {
		for i, x := range point {
			if i > 0 {
				text = append(text, ' ')
			}
			text = strconv.AppendFloat(text, x, 'g', -1, 64)
		}
		text = append(text, '\n')
	}
	return text
}
