package pisa

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func askAll(t *testing.T, text string) *Params {
	t.Helper()
	p, err := ParseParams("p.txt", text)
	if err != nil {
		t.Fatal(err)
	}
	p.Seed()
	p.Int("tournament", 2, 1, 100)
	p.Float("rate", 0.5, 0, 1)
	p.Choice("mode", "fast", "exact")
	p.Text("outputfile", "")
	return p
}

func TestValuesIncludeDefaults(t *testing.T) {
	p := askAll(t, "rate 1e-1 \r\r\nseed -3\r\noutputfile my runs/out#1.txt")
	want := map[string]string{"seed": "-3", "tournament": "2", "rate": "0.1", "mode": "fast", "outputfile": "my runs/out#1.txt"}
	if diff := cmp.Diff(want, p.Values()); diff != "" || p.Err() != nil {
		t.Error(diff, p.Err())
	}
}

func TestBadParameters(t *testing.T) {
	for text, want := range map[string]string{
		"seed 1\ntornament 2":       `p.txt:2: unknown key "tornament"; the keys are seed, tournament, rate, mode, outputfile`,
		"tournament 0":              `p.txt:1: tournament "0": expected a whole number from 1 to 100`,
		"tournament 2.5":            "expected a whole number",
		"tournament 2 seed 3":       `tournament "2 seed 3"`,
		"seed 99999999999999999999": "at most 18 digits",
		"rate 0,5":                  "a decimal point and no comma",
		"rate NaN":                  "expected a number from 0 to 1",
		"mode slow":                 "expected one of fast, exact",
	} {
		p := askAll(t, text)
		if err := p.Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
		if got := p.Values(); !cmp.Equal(got, askAll(t, "").Values()) {
			t.Errorf("%q leaves %v in force, not the defaults", text, got)
		}
	}
}
