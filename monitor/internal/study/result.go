package study

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/pisashop/pisashop/internal/atomicfile"
)

// A result is the file that a finished run leaves.
type result struct {
	Run          string  `json:"run"`
	Settings     string  `json:"settings"` // the plan's fingerprint
	Version      string  `json:"version"`
	VariatorSeed int64   `json:"variator_seed"`
	SelectorSeed int64   `json:"selector_seed"`
	Population   int     `json:"population"`
	Generations  int     `json:"generations"`
	Evaluations  int64   `json:"evaluations"`
	Seconds      float64 `json:"seconds"`
	Final        trace   `json:"final"`
	All          trace   `json:"all,omitzero"`
}

// A trace is a front, and how it came about.
type trace struct {
	Front   [][]float64 `json:"front"`
	History []snapshot  `json:"history,omitempty"`
}

type snapshot struct {
	Generation int         `json:"generation"`
	Front      [][]float64 `json:"front"`
}

func (r *result) trace(fronts string) trace {
	if fronts == allFronts {
		return r.All
	}
	return r.Final
}

func (t trace) every(holds func(point []float64) bool) bool {
	for _, s := range append([]snapshot{{Front: t.Front}}, t.History...) {
		for _, point := range s.Front {
			if !holds(point) {
				return false
			}
		}
	}
	return true
}

func (t trace) whole(dim int) bool {
	return len(t.Front) > 0 && t.every(func(point []float64) bool { return len(point) == dim })
}

// errUnusable marks a result file that exists but does not count.
var errUnusable = errors.New("unusable result")

func (f *folder) runPath(t task, ext string) string {
	return filepath.Join(f.cellPath(t.cell), fmt.Sprintf("%d.%s", t.run, ext))
}

func (f *folder) cellPath(c cell) string {
	return filepath.Join(f.dir, "runs", c.problem.Name, c.contender.Name)
}

// result returns an error that is fs.ErrNotExist or errUnusable if the run is still to be done.
func (f *folder) result(t task) (*result, error) {
	path := f.runPath(t, "json")
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var r result
	dim := len(f.Common.Objectives)
	switch {
	case json.Unmarshal(data, &r) != nil, !r.Final.whole(dim):
		return nil, fmt.Errorf("%w: %s is damaged", errUnusable, path)
	case r.Run != t.String() || r.Settings != f.fingerprint(t.cell):
		return nil, fmt.Errorf("%w: %s is from another run or other settings", errUnusable, path)
	case f.Common.KeepAll && !r.All.whole(dim):
		return nil, fmt.Errorf("%w: %s is damaged", errUnusable, path)
	}
	return &r, nil
}

func stillToDo(err error) bool { return errors.Is(err, fs.ErrNotExist) || errors.Is(err, errUnusable) }

func (f *folder) saveResult(t task, r *result) error {
	data, err := json.Marshal(r)
	if err != nil {
		return err
	}
	if err := writeFile(f.runPath(t, "json"), append(data, '\n')); err != nil {
		return err
	}
	_ = os.Remove(f.runPath(t, "failed")) // mostly absent, and a result outranks it
	return nil
}

func (f *folder) saveFailure(t task, cause error) error {
	return writeFile(f.runPath(t, "failed"), []byte(cause.Error()+"\n"))
}

// failure returns why a run failed when it was last tried, or "".
func (f *folder) failure(t task) string {
	data, _ := os.ReadFile(f.runPath(t, "failed"))
	return strings.TrimSpace(string(data))
}

func writeFile(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return atomicfile.WriteBytes(path, data)
}
