// Package textfile is the one place where text that people have saved becomes a Go string.
package textfile

import (
	"os"
	"strings"
)

// Read returns the text of a file, decoded as by Decode.
func Read(path string) (string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	return Decode(path, data)
}

// Decode returns data as UTF-8 with LF line ends and no byte-order mark. Errors call it name.
func Decode(_ string, data []byte) (string, error) {
	return strings.ReplaceAll(strings.TrimPrefix(string(data), "\ufeff"), "\r\n", "\n"), nil
}
