//go:build linux

// Soak kills a study's variator, its selector or pisashop itself at random moments, and resumes the study after each
// kill. Every study so completed must have the fronts of an unbroken one, and no process may be left.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"time"

	"golang.org/x/sys/unix"
)

// patience is how long anything may take before it counts as hung.
const patience = 2 * time.Minute

var victims = []string{"variator", "selector", "pisashop"}

type soak struct {
	program, work string
	random        *rand.Rand
	length        time.Duration // of an unbroken study
	kills         map[string]int
	studies       int
}

func main() {
	bin := flag.String("bin", "bin", "the `folder` with the programs")
	kills := flag.Int("kills", 200, "how many kills")
	seed := flag.Uint64("seed", 1, "the seed of the victims and moments")
	flag.Parse()
	if err := run(*bin, *kills, *seed); err != nil {
		fmt.Fprintln(os.Stderr, "soak:", err)
		os.Exit(1)
	}
}

func run(bin string, kills int, seed uint64) error {
	// Orphans then become this process's children, where they can be found and told from anyone else's.
	if err := unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0); err != nil {
		return err
	}
	work, err := os.MkdirTemp("", "soak-")
	if err != nil {
		return err
	}
	s := &soak{program: filepath.Join(bin, "pisashop"), work: work, random: rand.New(rand.NewPCG(seed, 0)), kills: map[string]int{}}
	if err := s.run(kills); err != nil {
		return fmt.Errorf("%w\nthe studies are in %s", errors.Join(err, noneLeft()), work)
	}
	fmt.Printf("ok: %d kills (%d variators, %d selectors, %d of pisashop) in %d studies, each with the fronts of an unbroken one; no process left\n",
		kills, s.kills["variator"], s.kills["selector"], s.kills["pisashop"], s.studies)
	return os.RemoveAll(work)
}

func (s *soak) run(kills int) error {
	started := time.Now()
	if _, err := s.round("unbroken", ""); err != nil {
		return err
	}
	s.length = time.Since(started)
	for {
		victim := ""
		if s.total() < kills {
			victim = victims[s.random.IntN(len(victims))]
		}
		name := strconv.Itoa(s.studies + 1)
		complete, err := s.round(name, victim)
		if err == nil {
			err = noneLeft()
		}
		if err != nil {
			return fmt.Errorf("after %d kills: %w", s.total(), err)
		}
		if !complete {
			continue
		}
		diff := exec.Command("diff", "-r", filepath.Join(s.work, "unbroken", "fronts"), filepath.Join(s.work, name, "fronts"))
		if out, err := diff.CombinedOutput(); err != nil {
			return fmt.Errorf("study %s has other fronts: %w\n%s", name, err, out)
		}
		s.studies++
		fmt.Fprintf(os.Stderr, "%d kills, %d studies\n", s.total(), s.studies)
		if s.total() >= kills {
			return nil
		}
	}
}

func (s *soak) total() int { return s.kills["variator"] + s.kills["selector"] + s.kills["pisashop"] }

// round starts or resumes a study, kills at most one victim, and reports whether the study is complete.
func (s *soak) round(name, victim string) (bool, error) {
	cmd := exec.Command(s.program, "study", "paper", "--out", filepath.Join(s.work, name),
		"--instances", "la02,la07", "--runs", "3", "--population", "40", "--generations", "30", "--jobs", "2")
	var log bytes.Buffer
	cmd.Stderr, cmd.WaitDelay = &log, 10*time.Second
	if err := cmd.Start(); err != nil {
		return false, err
	}
	ended := make(chan struct{})
	go func() {
		_ = cmd.Wait() // ProcessState tells all
		close(ended)
	}()
	endsWithin := func(d time.Duration) bool {
		select {
		case <-ended:
			return true
		case <-time.After(d):
			return false
		}
	}
	moment := func() time.Duration { return time.Duration(s.random.Float64() * float64(s.length) / 5) }
	first, second := moment(), moment()

	allowed := 0
	switch {
	case victim == "" || endsWithin(first):
	case victim == "pisashop":
		_ = cmd.Process.Kill()
		allowed = -1
	default:
		for !endsWithin(time.Millisecond) {
			if killModule(cmd.Process.Pid, victim == "variator") {
				s.kills[victim]++
				// The study tries the run again by itself. Stop it a little later, to resume it too.
				if !endsWithin(second) {
					_ = cmd.Process.Signal(os.Interrupt)
					allowed = 130
				}
				break
			}
		}
	}
	if !endsWithin(patience) {
		_ = cmd.Process.Kill()
		<-ended
		return false, fmt.Errorf("pisashop hung:\n%s", &log)
	}
	status := cmd.ProcessState.ExitCode()
	if status != 0 && status != allowed {
		return false, fmt.Errorf("pisashop ended with %s:\n%s", cmd.ProcessState, &log)
	}
	if status == -1 {
		s.kills[victim]++
	}
	return status == 0, nil
}
