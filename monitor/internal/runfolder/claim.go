package runfolder

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/pisashop/pisashop/internal/filelock"
)

// ErrTaken is matched by Claim's error for a folder that holds results, or that another run is using.
var ErrTaken = errors.New("choose another folder with --out")

const lockFile = ".pisashop.lock"

// claims holds the lock of each claimed folder. The system drops a lock when its process dies.
var claims = struct {
	sync.Mutex
	locks map[string]*filelock.Lock
}{locks: map[string]*filelock.Lock{}}

// Claim creates dir if need be, proves it writable and keeps other runs out until Release, or a Write that is no
// checkpoint. Results that overwrite lets it take over stay in place until the first Write.
func Claim(dir string, overwrite bool) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot create the folder %s: %w", dir, withoutPath(err))
	}
	held, err := filelock.Try(filepath.Join(dir, lockFile))
	if errors.Is(err, filelock.ErrHeld) {
		return fmt.Errorf("another run is writing to %s; %w", dir, ErrTaken)
	} else if err != nil {
		return fmt.Errorf("cannot write to %s: %w", dir, withoutPath(err))
	}
	if err := prepare(dir, overwrite); err != nil {
		held.Release()
		return err
	}
	claims.Lock()
	defer claims.Unlock()
	claims.locks[filepath.Clean(dir)] = held
	return nil
}

// Release ends the claim on dir, if there still is one.
func Release(dir string) {
	claims.Lock()
	defer claims.Unlock()
	if held, ok := claims.locks[filepath.Clean(dir)]; ok {
		held.Release()
		delete(claims.locks, filepath.Clean(dir))
	}
}

func prepare(dir string, overwrite bool) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		switch {
		case !slices.Contains(swapOrder, entry.Name()):
		case entry.IsDir():
			return fmt.Errorf("%s is a folder; %w", filepath.Join(dir, entry.Name()), ErrTaken)
		case !overwrite:
			return fmt.Errorf("%s already holds results (%s); %w, or replace them with --overwrite", dir, entry.Name(), ErrTaken)
		}
	}
	for _, entry := range entries {
		if isStaged(entry.Name()) {
			_ = os.Remove(filepath.Join(dir, entry.Name()))
		}
	}
	// Taking the lock succeeds even on a full disk.
	probe := staged(dir, RecordFile)
	defer func() { _ = os.Remove(probe) }()
	if err := os.WriteFile(probe, make([]byte, 4096), 0o666); err != nil {
		return fmt.Errorf("cannot write to %s: %w", dir, withoutPath(err))
	}
	return nil
}

func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
