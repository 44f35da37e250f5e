package study

import (
	"bytes"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/pisashop/pisashop/instances"
	"github.com/pisashop/pisashop/monitor/internal/runfolder"
)

// otherResults are the names that a study writes, or that mark a single run's folder.
var otherResults = []string{
	"runs", "instances", "fronts", "tables", "figures", "slurm", runfolder.ReportFile, runfolder.RecordFile, runfolder.FrontFile,
}

// claim returns the folder at dir, with the study's runs in its plan.
func (s *Study) claim(dir string) (*folder, error) {
	if !IsFolder(dir) {
		if err := create(dir, s.plan); err != nil {
			return nil, err
		}
	}
	old, err := openFolder(dir)
	if err != nil {
		return nil, err
	}
	merged, changed := merge(old.plan, s.plan)
	if len(changed) > 0 {
		merged, changed = merge(old.repairedBy(s.plan), s.plan)
	}
	if len(changed) > 0 {
		return nil, fmt.Errorf("%s holds a study with other settings:\n  %s\nrestore them, or choose another folder with --out",
			dir, strings.Join(changed, "\n  "))
	}
	f := &folder{dir, merged}
	if !bytes.Equal(old.encode(), merged.encode()) {
		if err := writeFile(filepath.Join(dir, planFile), merged.encode()); err != nil {
			return nil, err
		}
	}
	if s.Dir() == dir {
		return f, nil
	}
	return f, s.copyShops(f)
}

func (p *plan) encode() []byte {
	data, _ := json.MarshalIndent(p, "", "  ") // a plan always marshals
	return append(data, '\n')
}

// create starts a folder, unless another process gets there first.
func create(dir string, p *plan) error {
	for _, name := range otherResults {
		// A shard that has just begun writes its plan before any of these.
		if _, err := os.Lstat(filepath.Join(dir, name)); err == nil && !IsFolder(dir) {
			return fmt.Errorf("%s already holds %s, which is not from a study; %w", dir, name, runfolder.ErrTaken)
		}
	}
	path := filepath.Join(dir, planFile)
	draft := filepath.Join(dir, "."+planFile+".partial-"+rand.Text())
	if err := writeFile(draft, p.encode()); err != nil {
		return fmt.Errorf("cannot start a study in %s: %w", dir, err)
	}
	defer func() { _ = os.Remove(draft) }()
	// Unlike a rename, a link never replaces a file, even over NFS. Some file systems have no links.
	if err := os.Link(draft, path); err != nil && !errors.Is(err, fs.ErrExist) && !IsFolder(dir) {
		return os.Rename(draft, path)
	}
	return nil
}

// repairedBy returns the folder's plan with next's version of each instance and selector that has only ever failed.
// If nothing else has happened, the whole of next is a repair.
func (f *folder) repairedBy(next *plan) *plan {
	type part struct{ problem, contender string }
	failed, finished := map[part]bool{}, map[part]bool{}
	for _, c := range f.cells() {
		entries, _ := os.ReadDir(f.cellPath(c)) // absent until a run ends
		for _, e := range entries {
			for ext, seen := range map[string]map[part]bool{".failed": failed, ".json": finished} {
				if filepath.Ext(e.Name()) == ext {
					seen[part{problem: c.problem.Name}], seen[part{contender: c.contender.Name}] = true, true
				}
			}
		}
	}
	broken := func(p part) bool { return failed[p] && !finished[p] }
	repaired := f.clone()
	if len(failed) > 0 && len(finished) == 0 {
		if _, changed := merge(f.plan, next); len(changed) > 0 {
			return next
		}
	}
	for i, p := range repaired.Problems {
		if now := next.problem(p.Name); now != nil && broken(part{problem: p.Name}) {
			repaired.Problems[i] = *now
		}
	}
	for i, c := range repaired.Contenders {
		if now := next.contender(c.Name); now != nil && now.role() == c.role() && broken(part{contender: c.Name}) {
			repaired.Contenders[i] = *now
		}
	}
	return repaired
}

func (f *folder) shopPath(p *problem) string {
	return filepath.Join(f.dir, "instances", p.Name+".json")
}

func (f *folder) shop(p *problem) (*instances.Instance, error) {
	in, err := instances.Open(f.shopPath(p), instances.Options{})
	if err == nil && in.Hash() != p.Hash {
		err = fmt.Errorf("%s is not the instance that the study began with", f.shopPath(p))
	}
	if err != nil {
		return nil, fmt.Errorf("%w; running the study file again restores it", err)
	}
	return in, nil
}

// copyShops lets the folder be resumed and replayed without the study file and what that names.
func (s *Study) copyShops(f *folder) error {
	for _, p := range s.plan.Problems {
		in, err := s.shop(&p)
		if err != nil {
			return err
		} else if in == nil {
			continue
		}
		var data bytes.Buffer
		if err := in.WriteJSON(&data); err != nil {
			return err
		}
		if stored, _ := os.ReadFile(f.shopPath(&p)); !bytes.Equal(stored, data.Bytes()) {
			if err := writeFile(f.shopPath(&p), data.Bytes()); err != nil {
				return err
			}
		}
	}
	return nil
}

func isDir(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
