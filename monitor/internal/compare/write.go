package compare

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/pisashop/pisashop/internal/atomicfile"
)

// Write puts a comparison's tables in dir.
func Write(dir string, data *Data, stdout io.Writer) error {
	tables := filepath.Join(dir, "tables")
	if err := os.MkdirAll(tables, 0o777); err != nil {
		return err
	}
	err := atomicfile.Write(filepath.Join(tables, "times.csv"), func(w io.Writer) error {
		fmt.Fprintln(w, "instance,selector,runs,missing,mean_seconds")
		for _, in := range data.Instances {
			for _, s := range in.Selectors {
				seconds := 0.0
				for _, run := range s.Runs {
					seconds += run.Seconds / float64(len(s.Runs))
				}
				fmt.Fprintf(w, "%s,%s,%d,%d,%g\n", in.Name, s.Name, len(s.Runs), len(s.Missing), seconds)
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(stdout, "Tables are in", tables)
	return err
}
