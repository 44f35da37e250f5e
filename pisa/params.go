package pisa

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pisashop/pisashop/internal/textfile"
)

// Params is a parameter file: "key value" lines in any order, with # comments.
//
// The getters return their default for a missing or bad value, and Err then reports the first fault, so a module asks
// for all its keys and checks once.
type Params struct {
	file    string
	entries []param
	asked   []string
	err     error
}

type param struct {
	key, value string
	line       int
}

// ReadParams reads a parameter file.
func ReadParams(path string) (*Params, error) {
	text, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	return ParseParams(path, text)
}

// ParseParams reads parameters from text. Errors call it name.
func ParseParams(name, text string) (*Params, error) {
	p := &Params{file: name}
	for i, line := range strings.Split(text, "\n") {
		fields := strings.Fields(line)
		if at := slices.IndexFunc(fields, func(f string) bool { return f[0] == '#' }); at >= 0 {
			fields = fields[:at]
		}
		if len(fields) == 0 {
			continue
		}
		if len(fields) == 1 {
			return nil, fmt.Errorf("%s:%d: %q has no value; write \"key value\"", name, i+1, fields[0])
		}
		if first, ok := p.find(fields[0]); ok {
			return nil, fmt.Errorf("%s:%d: %q was already set on line %d", name, i+1, first.key, first.line)
		}
		p.entries = append(p.entries, param{fields[0], strings.Join(fields[1:], " "), i + 1})
	}
	return p, nil
}

func (p *Params) find(key string) (param, bool) {
	for _, e := range p.entries {
		if e.key == key {
			return e, true
		}
	}
	return param{}, false
}

func (p *Params) lookup(key string) (string, bool) {
	if !slices.Contains(p.asked, key) {
		p.asked = append(p.asked, key)
	}
	e, ok := p.find(key)
	return e.value, ok
}

// Text returns the value of key, or def.
func (p *Params) Text(key, def string) string {
	if value, ok := p.lookup(key); ok {
		return value
	}
	return def
}

// Choice returns the value of key, which must be def or one of others.
func (p *Params) Choice(key, def string, others ...string) string {
	value := p.Text(key, def)
	if value != def && !slices.Contains(others, value) {
		p.Reject(key, "expected one of "+def+", "+strings.Join(others, ", "))
		return def
	}
	return value
}

// Int returns the value of key, a whole number from lo to hi, or def.
func (p *Params) Int(key string, def, lo, hi int) int {
	value, ok := p.lookup(key)
	if !ok {
		return def
	}
	n, err := strconv.Atoi(value)
	if err != nil || n < lo || n > hi {
		p.Reject(key, fmt.Sprintf("expected a whole number from %d to %d", lo, hi))
		return def
	}
	return n
}

// Float returns the value of key, a number from lo to hi, or def.
func (p *Params) Float(key string, def, lo, hi float64) float64 {
	value, ok := p.lookup(key)
	if !ok {
		return def
	}
	x, err := strconv.ParseFloat(value, 64)
	if err != nil || math.IsNaN(x) || x < lo || x > hi {
		p.Reject(key, fmt.Sprintf("expected a number from %g to %g", lo, hi))
		return def
	}
	return x
}

// Seed returns the value of the key "seed", or 1.
func (p *Params) Seed() uint64 {
	return uint64(p.Int("seed", 1, math.MinInt, math.MaxInt))
}

// Reject records that key's value, or its absence, is wrong for the given reason.
func (p *Params) Reject(key, reason string) {
	if p.err != nil {
		return
	}
	if e, ok := p.find(key); ok {
		p.err = fmt.Errorf("%s:%d: %s %q: %s", p.file, e.line, key, e.value, reason)
	} else {
		p.err = fmt.Errorf("%s: %s: %s", p.file, key, reason)
	}
}

// Err reports the first key that no getter has asked for, or else the first rejected value.
func (p *Params) Err() error {
	for _, e := range p.entries {
		if !slices.Contains(p.asked, e.key) {
			return fmt.Errorf("%s:%d: unknown key %q; the keys are %s", p.file, e.line, e.key, strings.Join(p.asked, ", "))
		}
	}
	return p.err
}
