package instances

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"

	"github.com/pisashop/pisashop/internal/textfile"
)

// Options say how to read an instance. The zero value tells the layout from the content.
type Options struct {
	Format    string       // the layout's name; "" or "auto" to tell it from the content
	JobFile   string       // a table of release dates, due dates and weights, with a row per job
	DueFactor float64      // if not 0, each job is due at its release date plus this many times its work
	Stdin     io.Reader    // what the source "-" reads
	Warn      func(string) // told of everything that was rounded, assumed or left unread
}

// Open reads a valid instance. The source is a benchmark's name, a file, or "-" for Options.Stdin.
func Open(source string, opts Options) (*Instance, error) {
	in, err := Benchmark(source)
	if err != nil {
		text, err := textfile.Read(source)
		if err != nil {
			return nil, err
		}
		if strings.HasPrefix(text, "{") {
			in, err = readJSON(text)
		} else {
			in, err = readPairs(filepath.Base(source), text)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", source, err)
		}
	}
	for j := range in.Jobs {
		if job := &in.Jobs[j]; opts.DueFactor > 0 {
			var work int64
			for _, op := range job.Operations {
				work += op.Duration
			}
			job.Due, job.HasDue = job.Release+int64(math.Round(opts.DueFactor*float64(work))), true
		}
	}
	if err := in.Validate(); err != nil {
		return nil, fmt.Errorf("%s: %w", source, err)
	}
	return in, nil
}
