package study

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// Slurm says how a study goes to a cluster.
type Slurm struct {
	Sbatch   []string // the user's options, for both jobs
	MaxTasks int      // a limit on the array's size, below the cluster's own; 0 for none
	Print    bool     // write the array's script to Stdout, and submit nothing
}

// defaultArraySize is MaxArraySize on a cluster that does not set it.
const defaultArraySize = 1001

// Submit queues the runs that have no result as a job array, and the comparison after it.
func (s *Study) Submit(ctx context.Context, o Options, slurm Slurm) error {
	options, throttle, err := splitSbatch(slurm.Sbatch)
	if err != nil {
		return err
	}
	if _, err := exec.LookPath("sbatch"); err != nil && !slurm.Print {
		return errors.New("--slurm needs Slurm's sbatch, which is not on the PATH; add --print to see the script")
	}
	b, err := newBatch(&o)
	if err != nil {
		return err
	}
	_, _, todo, err := s.begin(&o)
	if err != nil {
		return err
	}
	if len(todo) == 0 {
		fmt.Fprintln(o.Stderr, "every run is done, so there is nothing to submit")
		if slurm.Print {
			return nil
		}
		return s.conclude(&o)
	}
	if err := os.MkdirAll(filepath.Join(b.dir, "slurm"), 0o777); err != nil {
		return err
	}
	tasks := min(len(todo), arrayLimit(ctx, o.Stderr), cmp.Or(slurm.MaxTasks, len(todo)))
	if slurm.Print {
		_, err := io.WriteString(o.Stdout, b.array(todo, tasks, throttle, options))
		return err
	}
	array, err := sbatch(ctx, b.array(todo, tasks, throttle, nil), options, o.Stderr)
	if array == "" {
		return err
	}
	fmt.Fprintf(o.Stdout, "job %s: an array of %s for %s\n", array, count(tasks, "task"), count(len(todo), "run"))
	// With --wait, a failed task shows in sbatch's status. The comparison then names its runs.
	comparison, err := sbatch(ctx, b.comparison(), append(options, "--dependency=afterany:"+array), o.Stderr)
	if comparison == "" {
		return fmt.Errorf("the comparison could not be queued: %w\nonce job %s has ended, run: %s", err, array, b.command("--report"))
	}
	fmt.Fprintf(o.Stdout, "job %s: the comparison, after it; the logs go to %s\n", comparison, filepath.Join(o.Dir, "slurm"))
	if err != nil {
		return fmt.Errorf("job %s failed; see %s", comparison, filepath.Join(o.Dir, "slurm", "compare-"+comparison+".log"))
	}
	return nil
}

var throttleOption = regexp.MustCompile(`^--array=(%[1-9]\d*)$`)

// splitSbatch takes --array=%N, the limit on tasks at once, out of the user's options.
func splitSbatch(given []string) (options []string, throttle string, err error) {
	for _, option := range given {
		if match := throttleOption.FindStringSubmatch(option); match != nil {
			throttle = match[1]
			continue
		}
		switch {
		case !strings.HasPrefix(option, "-") || strings.ContainsAny(option, "\n\r"):
			return nil, "", fmt.Errorf("--sbatch %q: give one option at a time, in the form --sbatch=--partition=short", option)
		case strings.HasPrefix(option, "-a") || strings.HasPrefix(option, "--array") || strings.HasPrefix(option, "--wrap"):
			return nil, "", fmt.Errorf("--sbatch %q: the study makes the array; --array=%%N limits its tasks at once", option)
		}
		options = append(options, option)
	}
	return options, throttle, nil
}

var arrayLimits = regexp.MustCompile(`(?:MaxArraySize\s*=\s*|max_array_tasks=)(\d+)`)

func arrayLimit(ctx context.Context, stderr io.Writer) int {
	config, _ := exec.CommandContext(ctx, "scontrol", "show", "config").Output() // a failure leaves no limit to find
	limits := arrayLimits.FindAllSubmatch(config, -1)
	if limits == nil {
		fmt.Fprintf(stderr, "warning: scontrol does not tell MaxArraySize; assuming %d (--slurm-tasks sets less)\n", defaultArraySize)
		return defaultArraySize
	}
	least := math.MaxInt
	for _, limit := range limits {
		n, _ := strconv.Atoi(string(limit[1]))
		least = min(least, max(n, 1))
	}
	return least
}

var jobID = regexp.MustCompile(`(?m)^(\d+)(;\S+)?\s*$`)

// sbatch returns the job's ID if it was queued, even with an error.
func sbatch(ctx context.Context, script string, options []string, stderr io.Writer) (string, error) {
	cmd := exec.CommandContext(ctx, "sbatch", append([]string{"--parsable"}, options...)...)
	var out bytes.Buffer
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(script), &out, stderr
	err := cmd.Run()
	if err != nil {
		err = fmt.Errorf("sbatch: %w", cmp.Or(ctx.Err(), err))
	}
	if match := jobID.FindSubmatch(out.Bytes()); match != nil {
		return string(match[1]), err
	}
	return "", cmp.Or(err, fmt.Errorf("sbatch gave no job ID: %q", out.String()))
}

// A batch writes job scripts. They name only the folder, so the study file may change while they wait.
type batch struct {
	program, dir string
	flags        string
}

func newBatch(o *Options) (*batch, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	dir, err := filepath.Abs(o.Dir)
	if err != nil {
		return nil, err
	}
	if strings.ContainsAny(filepath.ToSlash(dir), "\"\\\n\r") {
		return nil, fmt.Errorf("a job script cannot name the folder %q; choose one without quotes and backslashes", dir)
	}
	jobs := `"${SLURM_CPUS_PER_TASK:-1}"`
	if o.Jobs > 0 {
		jobs = strconv.Itoa(o.Jobs)
	}
	b := &batch{program: program, dir: dir, flags: "--jobs " + jobs + " --stall-timeout " + o.StallTimeout.String()}
	if o.InProcess {
		b.flags += " --in-process"
	}
	return b, nil
}

func (b *batch) command(flags string) string {
	return shellWord(b.program) + " study " + shellWord(b.dir) + " " + flags
}

func (b *batch) header(name, log string) string {
	return fmt.Sprintf("#!/bin/sh\n#SBATCH --job-name=%s\n#SBATCH --output=\"%s/slurm/%s.log\"\n",
		name, strings.ReplaceAll(b.dir, "%", "%%"), log)
}

// array deals the runs out over the given number of tasks.
func (b *batch) array(todo []task, tasks int, throttle string, options []string) string {
	var script strings.Builder
	script.WriteString(b.header("pisashop", "runs-%A_%a"))
	fmt.Fprintf(&script, "#SBATCH --array=0-%d%s\n", tasks-1, throttle)
	for _, option := range options {
		if name, value, ok := strings.Cut(option, "="); ok && strings.ContainsAny(value, " \t#'") {
			option = name + "=" + strconv.Quote(value)
		}
		fmt.Fprintf(&script, "#SBATCH %s\n", option)
	}
	fmt.Fprintf(&script, "\n# When the array has ended, this writes the comparison:\n#   %s\n\n", b.command("--report"))
	script.WriteString("case $SLURM_ARRAY_TASK_ID in\n")
	for i := range tasks {
		var names []string
		for k := i; k < len(todo); k += tasks {
			names = append(names, todo[k].String())
		}
		fmt.Fprintf(&script, "%d) runs=%s ;;\n", i, strings.Join(names, ","))
	}
	fmt.Fprintf(&script, "esac\nexec %s\n", b.command(`--only "$runs" `+b.flags))
	return script.String()
}

func (b *batch) comparison() string {
	return b.header("pisashop-compare", "compare-%j") + "exec " + b.command("--report") + "\n"
}

var plainWord = regexp.MustCompile(`^[\w./+:@-]+$`)

func shellWord(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
