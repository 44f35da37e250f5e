package textfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"
)

var decodings = []struct{ name, data, want, warning string }{
	{"UTF-8", "é 😀\n", "é 😀\n", ""},
	{"byte-order mark", "\ufeffa", "a", ""},
	{"UTF-16", "\xff\xfe\xe9\x00\r\x00\n\x00\x3d\xd8\x00\xde", "é\n😀", ""},
	{"big-endian UTF-16", "\xfe\xff\x00a", "a", ""},
	{"UTF-16 with no mark", "a\x00b\x00", "ab", ""},
	{"line ends", "a\r\nb\rc\r\r\nd\r\re\n\x1a", "a\nb\nc\nd\n\ne\n", ""},
	{"spaces", "a\u00a0b\u202fc\u200bd\ufeff", "a b cd", ""},
	{"Windows-1252", "a\r\n\x80\xa0\x84Fu\xdf\x93\x81", "a\n€ „Fuß“\u0081", "f:2: the text is not UTF-8"},
	{"one stray byte in UTF-8", "é\n\n\xe9", "é\n\né", "f:3:"},
}

func TestDecode(t *testing.T) {
	for _, c := range decodings {
		var warning string
		got, err := DecodeWarn("f", []byte(c.data), func(w string) { warning = w })
		if got != c.want || err != nil || !strings.HasPrefix(warning, c.warning) || (warning == "") != (c.warning == "") {
			t.Errorf("%s: %q, %v, warning %q", c.name, got, err, warning)
		}
	}
}

func TestDecodeRefusals(t *testing.T) {
	for data, want := range map[string]string{
		"ab\ncd\x00":                    "f:2: there is a NUL byte",
		"\xff\xfe\n\x00a":               "f:2: the UTF-16 text is damaged",
		"\xff\xfe\x3d\xd8a\x00":         "f:1: the UTF-16 text is damaged",
		"\xff\xfe\x00\x00a\x00\x00\x00": "f: the file is in UTF-32",
	} {
		if _, err := Decode("f", []byte(data)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: %v, want %s", data, err, want)
		}
	}
}

func TestRead(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f")
	if _, err := Read(path); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file: %v", err)
	}
	if err := os.WriteFile(path, []byte("\ufeffa\r\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if text, err := Read(path); text != "a\n" || err != nil {
		t.Errorf("%q, %v", text, err)
	}
	if err := os.Truncate(path, MaxSize+1); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(path); err == nil || !strings.Contains(err.Error(), "limit of 256 MB") {
		t.Errorf("a huge file: %v", err)
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestReadAll(t *testing.T) {
	for _, size := range []int{0, 511, 512, 513, 100_000} {
		want := strings.Repeat("0123456", size)[:size]
		if data, err := ReadAll("f", iotest.HalfReader(strings.NewReader(want)), 0); string(data) != want || err != nil {
			t.Errorf("%d bytes: got %d, %v", size, len(data), err)
		}
	}
	if _, err := ReadAll("f", iotest.ErrReader(errors.New("broken")), 0); err == nil || err.Error() != "f: broken" {
		t.Errorf("a broken stream: %v", err)
	}
	if _, err := ReadAll("f", endless{}, 0); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("an endless stream: %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, c := range decodings {
		f.Add([]byte(c.data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := Decode("f", data)
		if err == nil && (!utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00\u00a0\ufeff")) {
			t.Errorf("%q is not clean", text)
		}
	})
}
