package pisa

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/pisashop/pisashop/internal/exchange"
	"github.com/pisashop/pisashop/internal/testbin"
)

var serving = exchange.Options{Poll: 2 * time.Millisecond, Timeout: time.Minute}

func cfgText(c Config) string {
	return fmt.Sprintf("alpha %d\nmu %d\nlambda %d\ndim %d\n", c.Alpha, c.Mu, c.Lambda, c.Dim)
}

func goVariator(ctx context.Context, base string, opts exchange.Options, v Variator) <-chan error {
	done := make(chan error, 1)
	go func() { done <- serveVariator(ctx, base, opts, func() (Variator, error) { return v, nil }) }()
	return done
}

func goSelector(ctx context.Context, base string, opts exchange.Options, s Selector) <-chan error {
	done := make(chan error, 1)
	go func() { done <- serveSelector(ctx, base, opts, func() (Selector, error) { return s, nil }) }()
	return done
}

func TestFilesGiveWhatOneProcessGives(t *testing.T) {
	type story struct {
		Seen    [][]Individual
		Archive []int
	}
	pair := func(into *story, selectorLimit int) (Variator, Selector) {
		return &idleVariator{generations: 20, finish: func(_ context.Context, archive []int) error { into.Archive = archive; return nil }},
			&youngest{generations: selectorLimit, see: func(c []Individual) { into.Seen = append(into.Seen, c) }}
	}
	for _, c := range []struct {
		name          string
		cfg           Config
		selectorLimit int
		noEvents      string
		generations   int
		last          string
	}{
		{"variator stops", Config{5, 3, 4, 3}, 0, "", 21, "7"},
		{"selector stops", Config{5, 3, 4, 3}, 10, "", 9, "5"},
		{"polling alone", Config{1, 1, 1, 1}, 0, "1", 21, "7"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Setenv("PISA_NO_EVENTS", c.noEvents)
			var direct, overFiles story
			v, s := pair(&direct, c.selectorLimit)
			if err := Run(t.Context(), c.cfg, v, s); err != nil || len(direct.Seen) != c.generations {
				t.Fatal(err, len(direct.Seen))
			}
			files := testbin.NewFiles(t, "cfg", cfgText(c.cfg))
			base := files.Dir + string(filepath.Separator)
			v, s = pair(&overFiles, c.selectorLimit)
			variator, selector := goVariator(t.Context(), base, serving, v), goSelector(t.Context(), base, serving, s)
			if err := errors.Join(<-variator, <-selector); err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(direct, overFiles); diff != "" {
				t.Error(diff)
			}
			if left, _ := os.ReadDir(files.Dir); files.Read("sta") != c.last || len(left) != 6 {
				t.Errorf("ended on state %q with the files %v", files.Read("sta"), left)
			}
		})
	}
}

func TestBusyVariatorIsInterrupted(t *testing.T) {
	for _, c := range []struct {
		request string
		answer  int
	}{{"4", 5}, {"7", 5}, {"8", 9}, {"signal", 5}} {
		t.Run(c.request, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			files := testbin.NewFiles(t, "P_cfg", cfgText(small))
			busy, finished := make(chan struct{}), make(chan []int, 1)
			done := goVariator(ctx, files.Path("P_"), serving, &idleVariator{
				generations: -1,
				busy:        func(ctx context.Context) error { close(busy); <-ctx.Done(); return ctx.Err() },
				finish:      func(ctx context.Context, archive []int) error { finished <- archive; return ctx.Err() },
			})
			files.AwaitState("P_sta", 1)
			files.Write("P_sel", "2\n0\n2\nEND", "P_arc", "2\n2\n0\nEND", "P_sta", "2")
			<-busy
			if c.request == "signal" {
				cancel()
			} else {
				files.Write("P_sta", c.request)
			}
			files.AwaitState("P_sta", c.answer)
			if archive := <-finished; !slices.Equal(archive, []int{2, 0}) {
				t.Errorf("finished with %v", archive)
			}
			if c.answer == 9 {
				files.Write("P_sta", "4")
			}
			if err := <-done; (err != nil) != (c.request == "signal") {
				t.Errorf("ended with %v", err)
			}
		})
	}
}

// A reset from either side goes round 8 to 11 and starts a new run, however often.
func TestResetsOfAPairKeepMemoryFlat(t *testing.T) {
	files := testbin.NewFiles(t, "P_cfg", cfgText(small))
	busy := make(chan struct{})
	variator := goVariator(t.Context(), files.Path("P_"), serving, &idleVariator{
		generations: -1,
		busy:        func(ctx context.Context) error { busy <- struct{}{}; <-ctx.Done(); return ctx.Err() },
	})
	selector := goSelector(t.Context(), files.Path("P_"), serving, &youngest{})
	var early uint64
	for i := range 200 {
		select {
		case <-busy:
		case err := <-variator:
			t.Fatalf("after %d resets: %v", i, err)
		}
		if i == 20 {
			early = liveHeap()
		}
		files.Write("P_sta", []string{"8", "10"}[i%2])
	}
	<-busy
	if late := liveHeap(); late > early+100_000 {
		t.Errorf("the heap grew from %d to %d bytes", early, late)
	}
	files.Write("P_sta", "6")
	if err := errors.Join(<-variator, <-selector); err != nil {
		t.Error(err)
	}
}

func liveHeap() uint64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

// BenchmarkGeneration is a generation's round trip at population 200, between modules that do no work.
func BenchmarkGeneration(b *testing.B) {
	cfg := Config{200, 200, 200, 2}
	b.Run("in-process", func(b *testing.B) {
		if err := Run(b.Context(), cfg, &idleVariator{generations: b.N}, &youngest{}); err != nil {
			b.Fatal(err)
		}
	})
	for _, place := range []struct{ name, root string }{{"disk", os.TempDir()}, {"memory", "/dev/shm"}} {
		b.Run(place.name, func(b *testing.B) {
			dir, err := os.MkdirTemp(place.root, "pisa-bench-")
			if err != nil {
				b.Skip(err)
			}
			defer func() { _ = os.RemoveAll(dir) }()
			base, opts := filepath.Join(dir, "P_"), exchange.Options{Poll: 10 * time.Millisecond}
			if err := os.WriteFile(base+"cfg", []byte(cfgText(cfg)), 0o600); err != nil {
				b.Fatal(err)
			}
			variator, selector := goVariator(b.Context(), base, opts, &idleVariator{generations: b.N}), goSelector(b.Context(), base, opts, &youngest{})
			if err := errors.Join(<-variator, <-selector); err != nil {
				b.Fatal(err)
			}
		})
	}
	// The idle variator against a real selector, and for comparison a pair of the originals at their shortest poll.
	b.Run("nsga2", func(b *testing.B) {
		files := testbin.NewFiles(b, "P_cfg", cfgText(cfg), "s.txt", "seed 1\ntournament 2\n")
		selector := files.Start("nsga2", "s.txt", "P_", "0.01")
		b.ResetTimer()
		if err := <-goVariator(b.Context(), files.Path("P_"), exchange.Options{Poll: 10 * time.Millisecond}, &idleVariator{generations: b.N}); err != nil {
			b.Fatal(err)
		}
		selector.Expect(0)
	})
	b.Run("originals", func(b *testing.B) {
		files := testbin.NewFiles(b, "P_cfg", cfgText(cfg), "s.txt", "seed 1\ntournament 2\n", "v.txt", fmt.Sprintf(
			"seed 1\nlength 20\nmaxgen %d\noutputfile out.txt\nmutation_type 1\nrecombination_type 0\n"+
				"mutation_probability 1\nrecombination_probability 0\nbit_turn_probability 0\n", b.N+1))
		selector := files.Start(testbin.Original(b, "nsga2"), "s.txt", "P_", "0.01")
		b.ResetTimer()
		files.Start(testbin.Original(b, "lotz2"), "v.txt", "P_", "0.01").Expect(0)
		selector.Expect(0)
	})
}
