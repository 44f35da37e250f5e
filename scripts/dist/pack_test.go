package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"testing"
)

var (
	sample = contents{"bin/jssp": []byte("program"), "docs/paper.md": []byte("page"), "LICENSE": []byte("terms")}
	listed = []string{"-rw-r--r-- top/LICENSE terms", "-rwxr-xr-x top/bin/jssp program", "-rw-r--r-- top/docs/paper.md page"}
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestPackTar(t *testing.T) {
	var packed bytes.Buffer
	check(t, packTar(&packed, "top", sample))
	unpacked, err := gzip.NewReader(&packed)
	check(t, err)
	var got []string
	for archive := tar.NewReader(unpacked); ; {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		check(t, err)
		data, err := io.ReadAll(archive)
		check(t, err)
		got = append(got, fmt.Sprintf("%s %s %s", header.FileInfo().Mode(), header.Name, data))
	}
	if !slices.Equal(got, listed) {
		t.Errorf("got %q, want %q", got, listed)
	}
}

func TestPackZip(t *testing.T) {
	var packed bytes.Buffer
	check(t, packZip(&packed, "top", sample))
	archive, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	check(t, err)
	var got []string
	for _, file := range archive.File {
		r, err := file.Open()
		check(t, err)
		data, err := io.ReadAll(r)
		check(t, err)
		got = append(got, fmt.Sprintf("%s %s %s", file.Mode(), file.Name, data))
	}
	if !slices.Equal(got, listed) {
		t.Errorf("got %q, want %q", got, listed)
	}
}
