package filelock

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

// contended tries to lock f and reports whether another owner stood in the way.
func contended(f *os.File, exclusive bool) bool {
	flags := uint32(windows.LOCKFILE_FAIL_IMMEDIATELY)
	if exclusive {
		flags |= windows.LOCKFILE_EXCLUSIVE_LOCK
	}
	// Windows enforces its locks, so lock a byte far beyond the content.
	err := windows.LockFileEx(windows.Handle(f.Fd()), flags, 0, 1, 0, &windows.Overlapped{OffsetHigh: 1})
	return errors.Is(err, windows.ERROR_LOCK_VIOLATION)
}
