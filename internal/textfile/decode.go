package textfile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Decode returns data as UTF-8 with LF line ends, plain spaces for non-breaking ones, and no byte-order marks or
// zero-width spaces. It reads UTF-8, UTF-16 and Windows-1252, and refuses binary data. Errors call it name.
func Decode(name string, data []byte) (string, error) {
	return DecodeWarn(name, data, func(string) {})
}

// DecodeWarn is Decode, and tells warn if it had to assume Windows-1252.
func DecodeWarn(name string, data []byte, warn func(string)) (string, error) {
	if len(data) > MaxSize {
		return "", TooLarge(name)
	}
	if bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")) || bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")) {
		return "", fmt.Errorf("%s: the file is in UTF-32; save it as UTF-8", name)
	}
	if order := utf16Order(data); order != nil {
		var ok bool
		if data, ok = fromUTF16(data, order); !ok {
			return "", fmt.Errorf("%s:%d: the UTF-16 text is damaged or cut off; save it again, as UTF-8", name, lastLine(data))
		}
	}
	if at := bytes.IndexByte(data, 0); at >= 0 {
		return "", fmt.Errorf("%s:%d: there is a NUL byte, so this is not plain text; save it as UTF-8 text", name, lastLine(data[:at]))
	}
	if !utf8.Valid(data) {
		var first int
		data, first = fromWindows1252(data)
		warn(fmt.Sprintf("%s:%d: the text is not UTF-8 and was read as Windows-1252; if names look wrong, save it as UTF-8", name, lastLine(data[:first])))
	}
	return tidy(string(data)), nil
}

// utf16Order returns nil unless data has a UTF-16 byte-order mark, or starts with two ASCII characters in UTF-16.
func utf16Order(data []byte) binary.ByteOrder {
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		ascii := func(at int) bool { u := order.Uint16(data[at:]); return u >= '\t' && u < utf8.RuneSelf }
		if len(data) >= 2 && order.Uint16(data) == 0xfeff || len(data) >= 4 && ascii(0) && ascii(2) {
			return order
		}
	}
	return nil
}

// fromUTF16 converts data as far as it is valid.
func fromUTF16(data []byte, order binary.ByteOrder) ([]byte, bool) {
	text := make([]byte, 0, len(data)/2)
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) {
			if len(data) < 4 {
				return text, false
			}
			data = data[2:]
			if r = utf16.DecodeRune(r, rune(order.Uint16(data))); r == utf8.RuneError {
				return text, false
			}
		}
		text = utf8.AppendRune(text, r)
	}
	return text, len(data) == 0
}

// fromWindows1252 also returns where in the result the first converted byte is. A file that is mostly UTF-8, with
// some bytes pasted in, keeps its UTF-8 characters.
func fromWindows1252(data []byte) (text []byte, first int) {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	balance := 0
	for rest := data; len(rest) > 0; {
		r, size := utf8.DecodeRune(rest)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		rest = rest[size:]
	}
	text, first = make([]byte, 0, len(data)), -1
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if data[0] >= utf8.RuneSelf && (size == 1 || balance < 0) {
			if first < 0 {
				first = len(text)
			}
			if r, size = charmap.Windows1252.DecodeByte(data[0]), 1; r == utf8.RuneError {
				r = rune(data[0]) // as Windows does, so that distinct names stay distinct
			}
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	return text, first
}

// Spaces turns non-breaking spaces into plain ones and drops those of zero width. Decode has done so already; this is
// for text from elsewhere, such as a workbook's cells.
func Spaces(text string) string {
	return strings.Map(func(r rune) rune {
		switch r {
		case '\u00a0', '\u2007', '\u202f':
			return ' '
		case '\ufeff', '\u200b', '\u2060':
			return -1
		}
		return r
	}, text)
}

func tidy(text string) string {
	text = strings.TrimRight(Spaces(text), "\x1a") // DOS marks the end of a file with Ctrl-Z
	for _, lineEnd := range []string{"\r\r\n", "\r\n", "\r"} {
		text = strings.ReplaceAll(text, lineEnd, "\n")
	}
	return text
}

func lastLine(text []byte) int { return 1 + strings.Count(tidy(string(text)), "\n") }
