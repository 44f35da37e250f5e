package instances_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/pisashop/pisashop/instances"
)

func TestCollections(t *testing.T) {
	const other = "0: 1/9"
	for _, c := range []struct{ name, content, pick, listing string }{
		{"OR-Library", orLibraryText("a", pairsText) + orLibraryText("b", "1 2\n1 9\n"), "B", "of: a, b"},
		{"Taillard", taillardText + "Nb of jobs\n1 1 0 0 9 9\nTimes\n9\nMachines\n1\n", "2", "#1 to #2"},
		{"JSON", `{"a": ` + libraryText + `, "b#c": {"duration_matrix": [[9]], "machines_matrix": [[1]]}}`, "b#c", "of: a, b#c"},
		{"workbook", workbook(t, nil, operationsSheet, "Week 2\nJob,Machine,Duration\n0,1,9"), "Week 2", `of: Ops, "Week 2"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			path := writeFile(t, "set#1", c.content)
			for _, pick := range []string{c.pick, "2"} {
				in, err := instances.Open(path+"#"+pick, instances.Options{})
				check(t, err)
				wantShop(t, in, other)
			}
			_, err := instances.Open(path, instances.Options{})
			wantError(t, err, "holds 2 instances", c.listing)
			_, err = instances.Open(path+"#3", instances.Options{})
			wantError(t, err, `no instance "3"`, c.listing)
			d, err := instances.Describe(path, instances.Options{})
			check(t, err)
			if d.Instance != nil || len(d.Entries) != 2 || d.Entries[1].Operations != 1 {
				t.Errorf("described as %+v", d)
			}
		})
	}
}

func TestOneBrokenInstanceLeavesTheRestOfACollection(t *testing.T) {
	path := writeFile(t, "set", orLibraryText("a", "1 1\n0 x\n")+orLibraryText("a", pairsText))
	in, err := instances.Open(path+"#2", instances.Options{})
	check(t, err)
	wantShop(t, in, fromZero)
	_, err = instances.Open(path+"#1", instances.Options{})
	wantError(t, err, `set:8: duration "x"`)
	_, err = instances.Open(path+"#a", instances.Options{})
	wantError(t, err, "both called")
}

func TestMissingSources(t *testing.T) {
	for source, want := range map[string]string{"la2": "la01-40", "no/such.csv": "check the path"} {
		_, err := instances.Open(source, instances.Options{})
		if wantError(t, err, source, want); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%v is not ErrNotExist", err)
		}
	}
	_, err := instances.Open(t.TempDir(), instances.Options{})
	wantError(t, err, "folder")
	_, err = instances.Open("-", instances.Options{})
	wantError(t, err, "standard input")
}

func TestAFileNamedLikeABenchmark(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, os.WriteFile("ft06", []byte(pairsText), 0o600))
	_, err := instances.Open("ft06", instances.Options{})
	wantError(t, err, "write ./ft06 for the file")
	in, err := instances.Open("./ft06", instances.Options{})
	check(t, err)
	wantShop(t, in, fromZero)

	// Neither a run's folder nor a copy of the benchmark is in doubt.
	check(t, os.Mkdir("la01", 0o700))
	check(t, os.WriteFile("la02", []byte(asJSON(t, benchmark(t, "la02"))), 0o600))
	for _, name := range []string{"la01", "la02", "LA03"} {
		in, err := instances.Open(name, instances.Options{})
		if check(t, err); in.Name != strings.ToLower(name) {
			t.Errorf("%s gave %s", name, in.Name)
		}
	}
}

func TestDueFactor(t *testing.T) {
	const shop = "Job,Machine,Duration,Release\nA,Saw,4,2\nA,Mill,7,2\nB,Saw,10,0"
	for _, c := range []struct {
		factor        float64
		scale         int64
		want, warning string
	}{
		{2, 1, "A: Saw/4 Mill/7 r=2 d=24; B: Saw/10 d=20", ""},
		{1.1, 10, "A: Saw/4 Mill/7 r=2 d=14.1; B: Saw/10 d=11", ""},
		{1.00005, 1000, "A: Saw/4 Mill/7 r=2 d=13.001; B: Saw/10 d=10.001", "rounded"},
	} {
		in, warnings := mustRead(t, shop, instances.Options{DueFactor: c.factor})
		wantShop(t, in, c.want)
		if wantWarning(t, warnings, c.warning); in.TimeScale != c.scale {
			t.Errorf("factor %g: scale %d, want %d", c.factor, in.TimeScale, c.scale)
		}
	}
	in, warnings := mustRead(t, "Job,Machine,Duration,Due\nA,Saw,4,0.5", instances.Options{DueFactor: 2})
	wantShop(t, in, "A: Saw/4 d=8")
	wantWarning(t, warnings, "replaces the due dates")
	for _, factor := range []float64{-1, math.NaN(), math.Inf(1), 1e300} {
		_, _, err := read(shop, instances.Options{DueFactor: factor})
		wantError(t, err, "due factor")
	}
}

// declaring returns a zip archive whose one member claims a size.
func declaring(t *testing.T, name string, size uint64) string {
	t.Helper()
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: size})
	check(t, err)
	check(t, archive.Close())
	return packed.String()
}

func TestLimitsHoldBeforeAllocating(t *testing.T) {
	sparse := writeFile(t, "sparse", "")
	check(t, os.Truncate(sparse, 257<<20))
	for _, c := range []struct{ path, want string }{
		{sparse, "limit of 256 MB"},
		{writeFile(t, "gzip", strings.Repeat(gzipped(t, strings.Repeat("0", 1<<20)), 300)), "unpacked: larger than the limit of 256 MB"},
		{writeFile(t, "zip", declaring(t, "a.txt", 1<<40)), "unpacked: larger than the limit of 256 MB"},
		{writeFile(t, "xlsx", declaring(t, "xl/workbook.xml", 1<<40)), "limit of 512 MB"},
		{writeFile(t, "header", "2000000 100000\n0 1\n"), "data ends after 1"},
		{writeFile(t, "line", "1 1\n"+strings.Repeat("0 1 ", 2_000_001)), "line:2: there are more than the limit of 2000000 operations"},
		{writeFile(t, "json", `{"machines_matrix":[null],"duration_matrix":[[`+strings.Repeat("1,", 2_000_000)+"1]]}"), "has 2000001 durations"},
		{writeFile(t, "columns", plainHeader+strings.Repeat(",", 4<<20)), "columns:2: the row has more than the limit"},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := instances.Open(c.path, instances.Options{})
		runtime.ReadMemStats(&after)
		wantError(t, err, c.want)
		if allocated := (after.TotalAlloc - before.TotalAlloc) >> 20; allocated > 24 {
			t.Errorf("%s: %d MB were allocated", c.want, allocated)
		}
	}
}

func BenchmarkMillionOperations(b *testing.B) {
	const jobs, machines = 10_000, 100
	var pairs, table strings.Builder
	fmt.Fprintln(&pairs, jobs, machines)
	table.WriteString(stepHeader)
	for j := range jobs {
		for k := range machines {
			machine, duration := (j+7*k)%machines, 1+j*k%99
			fmt.Fprintf(&pairs, "%d %d ", machine, duration)
			fmt.Fprintf(&table, "Job %d,%d,M%d,%d\n", j, k, machine, duration)
		}
		pairs.WriteByte('\n')
	}
	for _, c := range []struct{ name, content string }{{"pairs", pairs.String()}, {"csv", table.String()}} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, _, err := read(c.content, instances.Options{})
				check(b, err)
			}
		})
	}
}
