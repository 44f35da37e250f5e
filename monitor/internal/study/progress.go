package study

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/pisashop/pisashop/internal/safetext"
)

const barSteps = 1000

// progress draws a bar on a terminal. Elsewhere it writes a line for each twentieth of the runs.
type progress struct {
	w       io.Writer
	bar     *progressbar.ProgressBar // nil without a terminal
	started time.Time
	quit    chan struct{}
	ticking sync.WaitGroup

	mu              sync.Mutex
	weights, shares []float64
	total, done     float64 // weighted
	ended, failed   int
}

func startProgress(w io.Writer, weights []float64) *progress {
	p := &progress{w: w, started: time.Now(), quit: make(chan struct{}), weights: weights, shares: make([]float64, len(weights))}
	for _, weight := range weights {
		p.total += weight
	}
	if f, ok := w.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		p.bar = progressbar.NewOptions(barSteps, progressbar.OptionSetWriter(w), progressbar.OptionSetWidth(24),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
			progressbar.OptionShowDescriptionAtLineEnd())
		p.ticking.Go(p.tick)
	}
	return p
}

func (p *progress) tick() {
	ticker := time.NewTicker(250 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-p.quit:
			return
		case <-ticker.C:
			p.mu.Lock()
			// A full bar would stop redrawing.
			_ = p.bar.Set(min(int(barSteps*p.done/max(p.total, 1)), barSteps-1))
			p.bar.Describe(p.status())
			p.mu.Unlock()
		}
	}
}

func (p *progress) status() string {
	text := fmt.Sprintf("%d/%d runs", p.ended, len(p.weights))
	if p.failed > 0 {
		text += fmt.Sprintf(" (%d failed)", p.failed)
	}
	elapsed := time.Since(p.started)
	switch {
	case p.ended == len(p.weights):
		text += " in " + elapsed.Round(100*time.Millisecond).String()
	case p.done > 0:
		left := time.Duration(float64(elapsed) * (p.total - p.done) / p.done)
		text += ", about " + max(left.Round(time.Second), time.Second).String() + " left"
	}
	return text
}

func (p *progress) advance(i int, share float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done += p.weights[i] * (share - p.shares[i])
	p.shares[i] = share
}

// skip ends a run that took no time, and so says nothing about the others'.
func (p *progress) skip(i int) {
	p.mu.Lock()
	p.total -= p.weights[i]
	p.weights[i] = 0
	p.mu.Unlock()
	p.finish(i, true)
}

func (p *progress) finish(i int, ok bool) {
	p.advance(i, 1)
	p.mu.Lock()
	defer p.mu.Unlock()
	p.ended++
	if !ok {
		p.failed++
	}
	if n := len(p.weights); p.bar == nil && 20*p.ended/n > 20*(p.ended-1)/n {
		fmt.Fprintln(p.w, p.status())
	}
}

func (p *progress) say(line string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar != nil {
		_ = p.bar.Clear()
	}
	fmt.Fprintln(p.w, safetext.Terminal(line))
}

func (p *progress) stop() {
	close(p.quit)
	p.ticking.Wait()
	if p.bar != nil && p.ended == len(p.weights) {
		p.say(p.status())
	} else if p.bar != nil {
		_ = p.bar.Clear()
	}
}
