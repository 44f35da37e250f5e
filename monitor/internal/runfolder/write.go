package runfolder

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/pisashop/pisashop/instances"
	"github.com/pisashop/pisashop/internal/version"
	"github.com/pisashop/pisashop/monitor/internal/schedulecsv"
	"github.com/pisashop/pisashop/variator"
)

// swapOrder is the order in which new files replace old ones: each after those that it describes.
var swapOrder = []string{InstanceFile, SchedulesFile, FrontFile, RecordFile, ReportFile}

// Write saves a run in dir. A record whose status is Running is a checkpoint, which has no report; any other ends
// the claim on dir. result is nil if the run found nothing.
//
// Every file is on disk under a hidden name before any takes its place, so a failed Write leaves the last one whole.
func Write(dir string, in *instances.Instance, result *variator.Result, record Record) error {
	if record.Status != Running {
		defer Release(dir)
	}
	if result == nil {
		result = &variator.Result{}
	}
	files := map[string]func(io.Writer) error{
		InstanceFile:  in.WriteJSON,
		SchedulesFile: func(w io.Writer) error { return schedulecsv.Write(w, in, result.Front) },
		FrontFile:     func(w io.Writer) error { return writeFront(w, result) },
		RecordFile:    func(w io.Writer) error { return writeManifest(w, in, result, record) },
	}
	if record.Status != Running && len(result.Front) > 0 {
		files[ReportFile] = func(w io.Writer) error { return writeReport(w, in, result, record) }
	}
	var group sync.WaitGroup
	failures := make([]error, len(swapOrder)) // in a fixed order, so that a full disk always gives the same message
	for i, name := range swapOrder {
		if fill := files[name]; fill != nil {
			group.Go(func() {
				if err := stage(staged(dir, name), fill); err != nil {
					failures[i] = fmt.Errorf("cannot write %s: %w", filepath.Join(dir, name), withoutPath(err))
				}
			})
		}
	}
	group.Wait()
	if err := cmp.Or(failures...); err != nil {
		for name := range files {
			_ = os.Remove(staged(dir, name))
		}
		return err
	}
	return swap(dir, func(name string) bool { return files[name] != nil }, os.Rename)
}

func staged(dir, name string) string { return filepath.Join(dir, "."+name+".next") }

func isStaged(name string) bool {
	return slices.ContainsFunc(swapOrder, func(file string) bool { return staged("", file) == name })
}

func stage(path string, fill func(io.Writer) error) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriterSize(f, 1<<16)
	for _, step := range []func() error{func() error { return fill(w) }, w.Flush, f.Sync} {
		if err := step(); err != nil {
			_ = f.Close()
			return err
		}
	}
	return f.Close()
}

// swap puts the staged files in place. The old files that describe the schedules go first, so that a kill at any
// point leaves files missing, never two that disagree.
func swap(dir string, isNew func(name string) bool, rename func(from, to string) error) error {
	for _, name := range []string{ReportFile, RecordFile, FrontFile} {
		if err := os.Remove(filepath.Join(dir, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	for _, name := range swapOrder {
		if isNew(name) {
			if err := rename(staged(dir, name), filepath.Join(dir, name)); err != nil {
				return err
			}
		}
	}
	return nil
}

func writeFront(w io.Writer, result *variator.Result) error {
	for _, row := range frontTable(result, fullPrecision) {
		if _, err := fmt.Fprintln(w, strings.Join(row, ",")); err != nil {
			return err
		}
	}
	return nil
}

func writeManifest(w io.Writer, in *instances.Instance, result *variator.Result, record Record) error {
	m := manifest{
		Format: format, Version: version.Version, Record: record,
		Instance:    instanceSummary{in.Name, in.Hash(), len(in.Jobs), len(in.Machines)},
		Generations: result.Generations, Evaluations: result.Evaluations,
		Objectives: objectiveNames(result.Objectives), Front: [][]float64{},
	}
	for _, solution := range result.Front {
		m.Front = append(m.Front, solution.Values)
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(m)
}
