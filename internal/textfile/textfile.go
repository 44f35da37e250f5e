// Package textfile is the one place where text that people have saved becomes a Go string.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// MaxSize is the most bytes that an input file may have.
const MaxSize = 256 << 20

// Read returns the text of a file, decoded as by Decode.
func Read(path string) (string, error) {
	data, err := ReadBytes(path)
	if err != nil {
		return "", err
	}
	return Decode(path, data)
}

// ReadBytes returns a file's content. One beyond MaxSize is refused unread.
func ReadBytes(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, fmt.Errorf("%s: this is a folder; name a file", path)
	case info.Size() > MaxSize:
		return nil, TooLarge(path)
	}
	return ReadAll(path, file, int(info.Size()))
}

// ReadAll reads a stream of up to MaxSize bytes, making room for the expected number first. Errors call it name.
func ReadAll(name string, r io.Reader, expected int) ([]byte, error) {
	// Chunks, unlike one growing buffer, hold no more than the limit when a stream has no end.
	var chunks [][]byte
	for total, size := 0, expected+512; ; size = min(2*size, 4<<20) {
		chunk := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		n, err := chunk.ReadFrom(io.LimitReader(r, int64(size)))
		if _, named := errors.AsType[*fs.PathError](err); named {
			return nil, err
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if total += int(n); total > MaxSize {
			return nil, TooLarge(name)
		}
		chunks = append(chunks, chunk.Bytes())
		if int(n) < size && len(chunks) == 1 {
			return chunks[0], nil
		} else if int(n) < size {
			return bytes.Join(chunks, nil), nil
		}
	}
}

// TooLarge is the error for an input beyond MaxSize.
func TooLarge(name string) error {
	return fmt.Errorf("%s: larger than the limit of %d MB; check that it is the right file, or split it", name, MaxSize>>20)
}
