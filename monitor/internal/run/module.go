package run

import (
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/pisashop/pisashop/instances"
	"github.com/pisashop/pisashop/internal/exchange"
	"github.com/pisashop/pisashop/internal/paramfile"
	"github.com/pisashop/pisashop/selectors"
	"github.com/pisashop/pisashop/variator/schedule"
)

func (s *Spec) module(role exchange.Role) Module {
	if role == exchange.Variator {
		return s.Variator
	}
	return s.Selector
}

func (m Module) ours() bool {
	return m.Program == JSSP || slices.Contains(selectors.Names(), m.Program)
}

func (m Module) name() string { return strings.TrimSuffix(filepath.Base(m.Program), ".exe") }

// locate returns the absolute path of the module's program. Ours are never looked for on PATH, where an original of
// the same name may lie.
func (m Module) locate() (string, error) {
	if !m.ours() {
		path, err := exec.LookPath(m.Program)
		if execErr, ok := errors.AsType[*exec.Error](err); ok {
			err = execErr.Err
		}
		if err != nil {
			return "", fmt.Errorf("cannot run %s: %w", m.Program, err)
		}
		return filepath.Abs(path)
	}
	dir := os.Getenv("PISASHOP_MODULES")
	if dir == "" {
		self, err := os.Executable()
		if err == nil {
			self, err = filepath.EvalSymlinks(self)
		}
		if err != nil {
			return "", fmt.Errorf("cannot find the folder of this program: %w", err)
		}
		dir = filepath.Dir(self)
	}
	dir, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	path, err := exec.LookPath(filepath.Join(dir, m.Program))
	if err != nil {
		return "", fmt.Errorf("the program %s is missing from %s; install the seven programs together, "+
			"name their folder in PISASHOP_MODULES, or use --in-process", m.Program, dir)
	}
	return path, nil
}

// variatorParams returns the variator's parameter file, less the names of files in the exchange folder.
func (s *Spec) variatorParams() string {
	params := s.completed(s.Variator)
	if s.Instance != nil {
		params = paramfile.Set(params, "maxgen", strconv.Itoa(s.Generations))
		return paramfile.Set(params, "time", strconv.FormatFloat(s.Time.Seconds(), 'f', -1, 64))
	}
	// The run does the counting. The original variators count the first population too, and 0 stops them at once.
	if _, ok := paramfile.Get(params, "maxgen"); ok && (s.Generations > 0 || s.Time > 0) {
		maxgen := math.MaxInt32
		if s.Generations > 0 {
			maxgen = min(s.Generations, math.MaxInt32-2) + 2
		}
		params = paramfile.Set(params, "maxgen", strconv.Itoa(maxgen))
	}
	return params
}

// SelectorParams returns the parameter file that the selector gets.
func (s *Spec) SelectorParams() string {
	if strings.TrimSpace(s.Selector.Params) == "" && s.originalKeys(s.Selector) == nil {
		return fmt.Sprintf("seed %d\ntournament 2\n", s.Selector.Seed)
	}
	return s.completed(s.Selector)
}

// completed returns a module's parameters with its seed. An original gets all its keys in the order that it insists
// on, without comments.
func (s *Spec) completed(m Module) string {
	seed := strconv.FormatInt(m.Seed, 10)
	keys := s.originalKeys(m)
	given, err := paramfile.Parse("", m.Params)
	foreign := slices.ContainsFunc(given, func(e paramfile.Entry) bool {
		return e.Key != "seed" && !slices.ContainsFunc(keys, func(k setting) bool { return k.key == e.Key })
	})
	if keys == nil || err != nil || foreign {
		if _, ok := paramfile.Get(m.Params, "seed"); !ok && !m.ours() {
			return paramfile.Line("seed", seed) + m.Params // where nearly every module expects it
		}
		return paramfile.Set(m.Params, "seed", seed)
	}
	var text strings.Builder
	for _, k := range keys {
		if value, ok := paramfile.Get(m.Params, k.key); ok {
			k.value = value
		}
		if k.key == "seed" {
			k.value = seed
		}
		text.WriteString(paramfile.Line(k.key, k.value))
	}
	return text.String()
}

type setting struct{ key, value string }

// originalKeys returns the keys of the original module that m is named after, with the values that we give those
// left out; or nil.
func (s *Spec) originalKeys(m Module) []setting {
	if m.ours() {
		return nil
	}
	seed, tournament := setting{key: "seed"}, setting{"tournament", "2"}
	switch strings.ToLower(m.name()) {
	case "nsga2", "spea2":
		return []setting{seed, tournament}
	case "femo", "semo", "semo2":
		return []setting{seed}
	case "ibea":
		return []setting{seed, tournament, {"indicator", "0"}, {"kappa", "0.05"}, {"rho", "1.1"}}
	case "hype":
		samples := "-1" // exact, which costs too much beyond two objectives
		if s.Config.Dim > 2 {
			samples = "10000"
		}
		list, _ := paramfile.Get(s.Variator.Params, "objectives")
		objectives, _ := schedule.ParseObjectives(list) // jssp reports a bad list, and its default has no tardiness
		bound := strconv.FormatFloat(valueBound(s.Instance, slices.Contains(objectives, schedule.Tardiness)), 'f', 0, 64)
		return []setting{seed, tournament, {"mating", "1"}, {"bound", bound}, {"nrOfSamples", samples}}
	case "dtlz":
		return []setting{
			{"problem", "DTLZ2"}, seed, {"number_decision_variables", strconv.Itoa(s.Config.Dim + 9)},
			{"maxgen", "100"}, {"outputfile", resultFile},
			{"individual_mutation_probability", "1"}, {"individual_recombination_probability", "1"},
			{"variable_mutation_probability", "0.1"}, {"variable_swap_probability", "0.5"},
			{"variable_recombination_probability", "1"}, {"eta_mutation", "20"}, {"eta_recombination", "20"},
			{"use_symmetric_recombination", "1"},
		}
	case "knapsack", "lotz", "lotz2":
		return []setting{
			seed, {"length", "100"}, {"maxgen", "100"}, {"outputfile", resultFile},
			{"mutation_type", "2"}, {"recombination_type", "1"}, {"mutation_probability", "1"},
			{"recombination_probability", "0.8"}, {"bit_turn_probability", "0.01"},
		}
	}
	return nil
}

// valueBound returns a number above the run's objective values: no sensible schedule ends after all the work has been
// done in series. Without an instance it is a guess that covers the original variators at their usual sizes.
func valueBound(in *instances.Instance, withTardiness bool) float64 {
	if in == nil {
		return 20_000
	}
	var release, work float64
	for _, job := range in.Jobs {
		release = max(release, float64(job.Release))
		for _, op := range job.Operations {
			work += float64(op.Duration)
		}
	}
	horizon := release + work
	bound, tardiness := horizon, 0.0
	for _, job := range in.Jobs {
		if job.HasDue {
			late := max(0, horizon-float64(job.Due))
			bound = max(bound, late)
			tardiness += late * float64(job.Weight) / float64(in.WeightScale)
		}
	}
	if withTardiness {
		bound = max(bound, tardiness)
	}
	return math.Ceil(max(bound/float64(in.TimeScale), float64(len(in.Jobs)))) + 1
}
