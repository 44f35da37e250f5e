package compare

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"sync"

	"github.com/pisashop/pisashop/internal/atomicfile"
)

// A folder remembers what was written to it, so that the report can link to it all.
type folder struct {
	dir     string
	mutex   sync.Mutex
	written map[string]bool // by link
}

func newFolder(dir string) *folder { return &folder{dir: dir, written: map[string]bool{}} }

func (f *folder) write(sub, name string, content []byte) error {
	if err := os.MkdirAll(filepath.Join(f.dir, sub), 0o777); err != nil {
		return err
	}
	f.mutex.Lock()
	f.written[path.Join(sub, name)] = true
	f.mutex.Unlock()
	return atomicfile.WriteBytes(filepath.Join(f.dir, sub, name), content)
}

func (f *folder) tableLinks() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(f.written)), func(link string) bool { return path.Dir(link) != tablesFolder })
}

var ownLink = regexp.MustCompile(`<a download href="((?:figures|tables)/[\w-]+\.\w+)">`)

// finish writes the report. It first removes the files that the last report linked to and this one does not, which
// would pass for current; what users have added stays.
func (f *folder) finish(r *report) error {
	r.Files = f.tableLinks()
	var page bytes.Buffer
	if err := reportTemplate.Execute(&page, r); err != nil {
		return err
	}
	old, _ := os.ReadFile(filepath.Join(f.dir, reportFile)) // without one, nothing is left over
	for _, match := range ownLink.FindAllSubmatch(old, -1) {
		if link := string(match[1]); !f.written[link] {
			if err := os.Remove(filepath.Join(f.dir, link)); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
	}
	return f.write("", reportFile, page.Bytes())
}

// subject identifies what is compared, whatever the results and the test.
func (d *Data) subject() string {
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q %q", d.Title, d.Settings)))[:16]
}

// Occupied reports whether Write would replace anything in dir but an earlier comparison of the same subject.
func Occupied(dir string, data *Data) bool {
	if page, err := os.ReadFile(filepath.Join(dir, reportFile)); err == nil {
		return !bytes.Contains(page, fmt.Appendf(nil, `<meta name="subject" content="%s">`, data.subject()))
	}
	return slices.ContainsFunc([]string{tablesFolder, figuresFolder}, func(sub string) bool {
		entries, _ := os.ReadDir(filepath.Join(dir, sub)) // Write reports a folder that it cannot use
		return len(entries) > 0
	})
}
