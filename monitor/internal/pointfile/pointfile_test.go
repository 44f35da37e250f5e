package pointfile

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var twoRuns = [][][]float64{{{1.5, 2}, {-3, 40}}, {{5, 6}}}

var readable = map[string]struct {
	text       string
	objectives []string
}{
	"monitor":             {text: "1.500000000e+00 2.000000000e+00 \n-3.000000000e+00 4.000000000e+01 \n\n5 6 \n\n"},
	"Windows exponents":   {text: "1.5e+000 2\n-3 4.0E+001\n\n5 6"},
	"blanks of all kinds": {text: "\n\n \t1.5\t2\n−3\u00a040\n \t\n\n+5  6\n"},
	"comments":            {text: "# made by hand\n1.5 2 # best\n-3 40\n# next\n5 6\n"},
	"text between runs":   {text: "run 1\n1.5 2\n-3 40\nrun 2\n5 6\n"},
	"rules between runs":  {text: "Final fronts\n1.5 2\n-3 40\n-----\n5 6\n"},
	"commas":              {text: "1.5,2\n-3, 40\n,\n\"5\",\"6\"\n"},
	"header":              {"cost,time taken\n1.5,2\n-3,40\n\n5,6\n", []string{"cost", "time taken"}},
	"header with tabs":    {"cost\ttime taken\n1.5\t2\n-3\t40\n\n5\t6\n", []string{"cost", "time taken"}},
	"decimal commas":      {"Title;;\nrun;a;b\nx;1,5;2\n;;\ny;5;6\nx;-3;40\n", []string{"a", "b"}},
	"joined front.csv":    {"solution,a,b\n0,1.5,2\n\n# note\n1,-3,40\nsolution,a,b\n0,5,6\n", []string{"a", "b"}},
	"run column last":     {"a\tb\tRun\n1.5\t2\t1\n-3\t40\t1\n5\t6\t2\n", []string{"a", "b"}},
	"run column first":    {"run a b\n1 1.5 2\n1 -3 40\n2 5 6\n", []string{"a", "b"}},
	"units":               {"run,\"a, b\",c\n,h,kg\n1,1.5,2\n1,-3,40\n2,5,6\n", []string{"a, b", "c"}},
	"title":               {text: "first run\n1.5 2\n-3 40\nsecond run\n5 6\n"},
}

func TestParse(t *testing.T) {
	for name, test := range readable {
		got, err := Parse("f", test.text, 0)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if diff := cmp.Diff(&File{Objectives: test.objectives, Runs: twoRuns}, got); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func TestExtraColumns(t *testing.T) {
	got, err := Parse("f", "1.5 2\n-3 40 0110\n\n5 6 x y\n", 2)
	if diff := cmp.Diff(&File{Runs: twoRuns, Extra: 2}, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

var unreadable = map[string]string{
	"":                          "f: no points",
	"a b\n":                     "f: no points",
	"1 2\n3\n":                  "f:2: expected 2 values as on line 1, found 1",
	"1 2\n\n3 4 5\n":            "f:3: expected 2 values as on line 1, found 3",
	"1 2\n3 4x\n":               `f:2: "4x" is not a finite number`,
	"1 2\nl.5 3\n":              `f:2: "l.5" is not`,
	"1\nNaN\n2\n":               `f:2: "NaN" is not`,
	"1\n-nan\n2\n":              `f:2: "-nan" is not`,
	"1 2\n#N/A 3\n":             `f:2: "#N/A" is not`,
	"1 inf\n":                   `f:1: "inf" is not`,
	"1 1e999\n":                 `f:1: "1e999" is not`,
	"0x10 1\n":                  `f:1: "0x10" is not`,
	"1,5 2,5\n":                 "write a decimal point",
	"1,234\t2\n":                "write a decimal point",
	"1.234,5;2\n":               "no thousands separator",
	"1,2\n,3\n":                 "f:2: a value is missing",
	"solution,a\n0,1\nlost,x\n": `f:3: "x" is not`,
	"solution,run\n1,2\n":       "f:2: expected objective values",
	"solution,a,b\n1,2,\n":      "f:2: expected 3 columns as in the header, found 2",
	"1;2,5\n1.701;3\n":          "f:2: \"1.701\": the numbers have both commas and points",
	"\"1,701\",3\n":             "no thousands separator",
}

func TestErrors(t *testing.T) {
	for text, want := range unreadable {
		if _, err := Parse("f", text, 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, test := range readable {
		f.Add(test.text, uint8(0))
	}
	for text := range unreadable {
		f.Add(text, uint8(2))
	}
	f.Fuzz(func(t *testing.T, text string, dim uint8) {
		file, err := Parse("f", text, int(dim%4))
		if err != nil {
			if !strings.HasPrefix(err.Error(), "f:") {
				t.Fatalf("%v does not name the file", err)
			}
			return
		}
		if file.Objectives != nil && len(file.Objectives) != file.Dim() {
			t.Fatalf("objectives %q for %d values", file.Objectives, file.Dim())
		}
		var plain strings.Builder
		for _, run := range file.Runs {
			for _, p := range run {
				if len(p) != file.Dim() || slices.ContainsFunc(p, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }) {
					t.Fatalf("read %v", p)
				}
				fmt.Fprintln(&plain, strings.Trim(fmt.Sprint(p), "[]"))
			}
			fmt.Fprintln(&plain)
		}
		if again, err := Parse("f", plain.String(), 0); err != nil || !cmp.Equal(again.Runs, file.Runs) {
			t.Fatalf("%q does not read back: %v", plain.String(), err)
		}
	})
}
