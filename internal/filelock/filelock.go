// Package filelock marks a file as owned by a living process. The system drops the mark when the process dies, however
// it dies.
package filelock

import (
	"errors"
	"fmt"
	"os"
)

// ErrHeld says that the lock has another owner.
var ErrHeld = errors.New("the lock is held")

// A Lock is owned until Release.
type Lock struct{ file *os.File }

// Try creates and locks the file at path, without waiting. On a file system without locks it always succeeds.
func Try(path string) (*Lock, error) {
	for {
		f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
		if err != nil {
			return nil, err
		}
		if contended(f, true) {
			_ = f.Close()
			return nil, ErrHeld
		}
		// The last owner may have removed the file between our open and our lock.
		if removed(f) {
			_ = f.Close()
			continue
		}
		// The content is a courtesy, and its presence tells Abandoned that the locking is over.
		_ = f.Truncate(0)
		_, _ = fmt.Fprintln(f, os.Getpid())
		return &Lock{f}, nil
	}
}

func removed(f *os.File) bool {
	opened, err := f.Stat()
	if err != nil {
		return false
	}
	named, err := os.Stat(f.Name())
	return errors.Is(err, os.ErrNotExist) || err == nil && !os.SameFile(opened, named)
}

// Release removes the file and gives up the lock.
func (l *Lock) Release() {
	err := os.Remove(l.file.Name())
	_ = l.file.Close()
	if err != nil && !errors.Is(err, os.ErrNotExist) { // Windows removes no open file
		_ = os.Remove(l.file.Name())
	}
}

// Held reports whether the lock has an owner. For the moment that it looks, Try fails.
func Held(path string) bool {
	f, err := os.Open(path)
	if err != nil {
		return !errors.Is(err, os.ErrNotExist) // what cannot be examined is not declared dead
	}
	defer func() { _ = f.Close() }()
	return contended(f, false)
}

// Abandoned reports whether the lock's owner died without releasing it.
func Abandoned(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Size() > 0 && !Held(path)
}
