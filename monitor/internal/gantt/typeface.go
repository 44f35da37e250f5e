package gantt

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"

	"github.com/pisashop/pisashop/internal/safetext"
)

// A typeface measures text in Liberation Sans, whose widths are Arial's and Helvetica's.
type typeface struct {
	face     font.Face
	embedded bool // no other font can supply the letters that this one lacks
	widths   map[rune]float64
}

func newTypeface(embedded bool) *typeface {
	face := font.NewCache(liberation.Collection()).Lookup(font.Font{Typeface: "Liberation", Variant: "Sans"}, 1000)
	return &typeface{face, embedded, map[rune]float64{}}
}

func (t *typeface) has(r rune) bool {
	glyph, err := t.face.Face.GlyphIndex(nil, r)
	return err == nil && glyph != 0 && r <= math.MaxUint16 // the PDF library goes no further
}

// printable spells out what cannot be drawn, so that different names never look the same.
func (t *typeface) printable(name string) string {
	var b strings.Builder
	for _, r := range safetext.Terminal(name) {
		if t.embedded && !t.has(r) {
			fmt.Fprintf(&b, "(%U)", r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

func (t *typeface) width(s string, size float64) float64 {
	var ems float64
	for _, r := range s {
		w, ok := t.widths[r]
		if !ok {
			if w = 1; t.has(r) {
				w = float64(t.face.Width(string(r)) / t.face.Font.Size)
			}
			t.widths[r] = w
		}
		ems += w
	}
	return ems * size
}

func (t *typeface) shorten(s string, size, room float64) string {
	if t.width(s, size) <= room {
		return s
	}
	used := t.width("…", size)
	for i, r := range s {
		if used += t.width(string(r), size); used > room {
			return strings.TrimRight(s[:i], " 0123456789") + "…" // part of a number would name another job
		}
	}
	return s
}
