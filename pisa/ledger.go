package pisa

import (
	"math"

	"github.com/pisashop/pisashop/internal/exchange"
)

// A ledger knows which IDs are alive in a run, and holds both sides to the protocol's rules on every transport.
type ledger struct {
	cfg         Config
	alive, kept map[int]bool
}

func newLedger(cfg Config) *ledger {
	return &ledger{cfg: cfg, alive: map[int]bool{}, kept: map[int]bool{}}
}

// admit checks the content of ini or var.
func (l *ledger) admit(f exchange.File, newcomers []Individual) error {
	key, want := "lambda", l.cfg.Lambda
	if f == exchange.Ini {
		key, want = "alpha", l.cfg.Alpha
	}
	if len(newcomers) != want {
		return exchange.Violationf(f, "%d individuals, but %s is %d", len(newcomers), key, want)
	}
	for _, in := range newcomers {
		switch {
		case in.ID < 0:
			return exchange.Violationf(f, "ID %d is negative", in.ID)
		case l.alive[in.ID]:
			return exchange.Violationf(f, "ID %d is already in use; an ID is free only once arc has left it out", in.ID)
		case len(in.Objectives) != l.cfg.Dim:
			return exchange.Violationf(f, "ID %d has %d objectives, but dim is %d", in.ID, len(in.Objectives), l.cfg.Dim)
		}
		for k, x := range in.Objectives {
			if math.IsNaN(x) || math.IsInf(x, 0) {
				return exchange.Violationf(f, "objective %d of ID %d is %v; values must be finite", k+1, in.ID, x)
			}
		}
		l.alive[in.ID] = true
	}
	return nil
}

// choose checks a selection, and forgets the individuals that it drops.
func (l *ledger) choose(sel Selection) error {
	if len(sel.Parents) != l.cfg.Mu {
		return exchange.Violationf(exchange.Sel, "%d parents, but mu is %d", len(sel.Parents), l.cfg.Mu)
	}
	if err := l.checkArchive(sel.Archive); err != nil {
		return err
	}
	for _, id := range sel.Parents {
		if !l.alive[id] {
			return exchange.Violationf(exchange.Sel, "unknown ID %d; a parent must be a living individual in arc", id)
		}
		if !l.kept[id] {
			return exchange.Violationf(exchange.Sel, "parent %d is not in arc; every ID in sel must be", id)
		}
	}
	l.alive, l.kept = l.kept, l.alive
	return nil
}

func (l *ledger) checkArchive(archive []int) error {
	if len(archive) == 0 {
		return exchange.Violationf(exchange.Arc, "the archive is empty; it must hold at least the parents")
	}
	clear(l.kept)
	for _, id := range archive {
		if !l.alive[id] {
			return exchange.Violationf(exchange.Arc, "unknown ID %d; the archive may hold only living individuals", id)
		}
		if l.kept[id] {
			return exchange.Violationf(exchange.Arc, "ID %d stands twice; the archive lists each individual once", id)
		}
		l.kept[id] = true
	}
	return nil
}
