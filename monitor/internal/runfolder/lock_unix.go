//go:build unix

package runfolder

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

func lock(path string) (*os.File, error) {
	f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	// Any other error comes from a file system without locks, where a run must still be possible.
	busy := errors.Is(unix.Flock(int(f.Fd()), unix.LOCK_EX|unix.LOCK_NB), unix.EWOULDBLOCK)
	// The last holder may have removed the file since we opened it.
	opened, _ := f.Stat()
	named, _ := os.Stat(path)
	if busy || !os.SameFile(opened, named) {
		_ = f.Close()
		return nil, errLocked
	}
	return f, nil
}

func unlock(f *os.File) {
	_ = os.Remove(f.Name())
	_ = f.Close()
}
