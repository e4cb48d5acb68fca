// Package textfile reads program text however an editor or a shell saved it.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	byteOrderMark = "\uFEFF"
	dosEndOfFile  = "\x1a"
	// sampleSize is how much of a file is enough to tell what kind it is.
	sampleSize = 1024
)

// ErrBinary says that a file is not text.
var ErrBinary = errors.New("this is a binary file, not a program")

// Decode turns a file into UTF-8 with LF line ends and no byte-order mark.
// Bytes that are damaged in a UTF-8 file stay as they are.
func Decode(src []byte) (string, error) {
	if from, unit := detectEncoding(src); from != nil {
		decoded, err := from.NewDecoder().Bytes(src)
		if err != nil || len(src)%unit != 0 {
			return "", errors.New("this is a binary file or damaged text, not a program")
		}
		src = decoded
	}
	text := strings.TrimSuffix(strings.TrimPrefix(string(src), byteOrderMark), dosEndOfFile)
	if zero := strings.IndexByte(text, 0); zero >= 0 {
		return "", fmt.Errorf("%w: it has a zero byte on line %d", ErrBinary, 1+strings.Count(text[:zero], "\n"))
	}
	for _, lineEnd := range [...]string{"\r\n", "\r", "\u2028", "\u2029"} {
		text = strings.ReplaceAll(text, lineEnd, "\n")
	}
	return text, nil
}

// detectEncoding returns a file's encoding, or nil for UTF-8, and the size of its code units.
func detectEncoding(src []byte) (from encoding.Encoding, unit int) {
	marked := func(mark string) bool { return bytes.HasPrefix(src, []byte(mark)) }
	switch {
	case marked("\xff\xfe\x00\x00"), marked("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM), 4
	case marked("\xff\xfe"), marked("\xfe\xff"), mostlyZero(src, 1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), 2
	case mostlyZero(src, 0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), 2
	case marked(byteOrderMark), utf8.Valid(src), mostlyUTF8(src):
		return nil, 1
	}
	return charmap.Windows1252, 1
}

// mostlyUTF8 tells UTF-8 with some damage from a code page, whose accents
// hardly ever form valid sequences.
func mostlyUTF8(src []byte) bool {
	balance := 0
	for len(src) > 0 {
		c, size := utf8.DecodeRune(src)
		if size > 1 {
			balance++
		} else if c == utf8.RuneError {
			balance--
		}
		src = src[size:]
	}
	return balance >= 0
}

// mostlyZero recognises UTF-16 without a mark by the high bytes of its ASCII characters.
func mostlyZero(src []byte, parity int) bool {
	sample := src[:min(len(src), sampleSize)]
	var zeros [2]int
	for i, c := range sample {
		if c == 0 {
			zeros[i%2]++
		}
	}
	return zeros[parity] > len(sample)/8 && zeros[parity] > 4*zeros[1-parity]
}

// LooksBinary reports whether a text has so many control characters that its
// syntax errors are of no interest.
func LooksBinary(text string) bool {
	sample := text[:min(len(text), sampleSize)]
	controls := 0
	for _, c := range []byte(sample) {
		if c < ' ' && (c < '\t' || c > '\r') {
			controls++
		}
	}
	return controls > 4+len(sample)/20
}
