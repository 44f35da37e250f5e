package paramfile

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestValues(t *testing.T) {
	for line, want := range map[string]string{
		"instance la02":                        "la02",
		"  instance\t la02 \r\r\n":             "la02",
		"instance\u00a0la02\u00a0# pasted":     "la02",
		"instance my  shops/week 3.csv":        "my  shops/week 3.csv",
		"instance jobshop1.txt#la02 # one":     "jobshop1.txt#la02",
		`instance "shop #2.csv" # quoted`:      "shop #2.csv",
		`instance "the ""big"" one"`:           `the "big" one`,
		`instance C:\new\table.csv`:            `C:\new\table.csv`,
		`instance ""`:                          "",
		"# a comment\n\ninstance a=b.txt\x1a":  "a=b.txt",
		"#instance la01\ninstance 5\" bolts\n": `5" bolts`,
	} {
		if got, err := Parse("p", line); err != nil || len(got) != 1 || got[0].Key != "instance" || got[0].Value != want {
			t.Errorf("%q gives %+v, %v; want %q", line, got, err, want)
		}
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"\nseed":            `p:2: "seed" has no value`,
		"seed # none":       `p:1: "seed" has no value`,
		"seed 1\n\nseed 2":  `p:3: "seed" was already set on line 1`,
		"seed=1":            `p:1: "seed=1": write "key value"`,
		"seed = 1":          `p:1: "seed = 1": write "key value"`,
		"seed: 1":           `p:1: "seed: 1": write "key value"`,
		`instance "a b`:     "p:1: instance: the closing quote is missing",
		`instance "a" b.sh`: `"b.sh" follows the closing quote`,
	} {
		if _, err := Parse("p", text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}

func TestSetKeepsEverythingElseInPlace(t *testing.T) {
	for text, want := range map[string]string{
		"problem X\nseed 1\n\nmaxgen 5":  "problem X\nseed 7\n\nmaxgen 5",
		"seeds 2\n# seed 3\nnot=ours":    "seeds 2\n# seed 3\nnot=ours\nseed 7\n",
		"":                               "seed 7\n",
		"  seed 1 # old\r\nlength 9\r\n": "seed 7\nlength 9\r\n",
	} {
		if got := Set(text, "seed", "7"); got != want {
			t.Errorf("%q becomes %q, want %q", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("seed 1\ninstance \"a #b\" # c\n", " odd # \"value\"")
	f.Add("a b", "= 3")
	f.Fuzz(func(t *testing.T, text, value string) {
		entries, err := Parse("p", text)
		if err != nil || strings.Contains(value, "\n") {
			return
		}
		for _, e := range entries {
			if got, ok := Get(text, e.Key); !ok || got != e.Value {
				t.Fatalf("Get(%q) is %q, but Parse gave %q", e.Key, got, e.Value)
			}
		}
		if _, had := Get(text, "added"); had {
			return
		}
		after, err := Parse("p", Set(text, "added", value))
		if err != nil || len(after) != len(entries)+1 || after[len(entries)].Value != value {
			t.Fatalf("adding %q gives %+v, %v", value, after, err)
		}
		if len(entries) > 0 && !cmp.Equal(entries, after[:len(entries)]) {
			t.Fatalf("adding a key changed %+v to %+v", entries, after)
		}
	})
}
