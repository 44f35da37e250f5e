package layout

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/pisashop/pisashop/instances/internal/decimal"
	"github.com/pisashop/pisashop/instances/internal/sheet"
)

// A locator words a place in a file for a message. A place is a line, a sheet's row, or an offset into JSON.
type locator func(at int) string

func lineIn(file string) locator {
	return func(line int) string { return file + ":" + strconv.Itoa(line) }
}

// A reader keeps the first error and all notes of one parse. After an error its methods return harmless values, so a
// parser need only check between rows.
type reader struct {
	locate     locator
	err        error
	notes      []string
	operations int

	semicolons bool // then a comma is most likely a decimal mark
	rounded    sighting
	// Numbers such as 1,5 show what the decimal mark is; in those such as 1,500 it may group thousands instead.
	sureComma, surePoint, unsureComma, unsurePoint sighting
}

// A sighting is the first of some kind of value, and how many there were.
type sighting struct {
	at, count  int
	what, text string
}

func (s *sighting) see(at int, what, text string) {
	if s.count++; s.count == 1 {
		s.at, s.what, s.text = at, what, text
	}
}

// others words how many more there were.
func (s *sighting) others() string {
	if s.count < 2 {
		return ""
	}
	return fmt.Sprintf(" (and %d more)", s.count-1)
}

func (r *reader) failf(at int, format string, args ...any) {
	if r.err == nil {
		r.err = errors.New(r.locate(at) + ": " + fmt.Sprintf(format, args...))
	}
}

func (r *reader) notef(at int, format string, args ...any) {
	r.notes = append(r.notes, r.locate(at)+": "+fmt.Sprintf(format, args...))
}

// reserve counts operations before they are stored, and reports whether to go on.
func (r *reader) reserve(at, operations int) bool {
	if r.operations += operations; r.operations > MaxOperations {
		r.failf(at, "there are more than the limit of %d operations; split the shop", MaxOperations)
	}
	return r.err == nil
}

// finish returns the shop with the notes, or the error.
func (r *reader) finish(s *Shop) (*Shop, error) {
	r.checkMarks()
	if r.err != nil {
		return nil, r.err
	}
	if v := r.rounded; v.count > 0 {
		r.notef(v.at, "%s %s%s was rounded to three decimal places", v.what, quote(v.text), v.others())
	}
	s.Notes = append(s.Notes, r.notes...)
	return s, nil
}

func (r *reader) checkMarks() {
	const ambiguous = "%s %s is ambiguous: its %s may group thousands or mark decimals; write it without grouping, or with a fourth decimal place"
	if v := r.unsureComma; v.count > 0 && r.sureComma.count == 0 {
		if !r.semicolons || r.surePoint.count > 0 {
			r.failf(v.at, ambiguous, v.what, quote(v.text), "comma")
		}
		r.notef(v.at, "the comma in %s %s%s was read as a decimal mark; if it groups thousands, remove it", v.what, quote(v.text), v.others())
	}
	if v := r.unsurePoint; v.count > 0 && r.surePoint.count == 0 {
		if r.sureComma.count+r.unsureComma.count > 0 {
			r.failf(v.at, ambiguous, v.what, quote(v.text), "point")
		} else if r.semicolons {
			r.notef(v.at, "the point in %s %s%s was read as a decimal mark; if it groups thousands, remove it", v.what, quote(v.text), v.others())
		}
	}
}

// number reads a value in thousandths. What says in a message which value it is.
func (r *reader) number(at int, what, text string) int64 {
	plain := strings.Replace(strings.Replace(text, "−", "-", 1), ",", ".", 1)
	n, rounded, err := decimal.Parse(plain)
	if err != nil {
		r.failf(at, "%s %s", what, whyNoNumber(text, err))
		return 0
	}
	if rounded {
		r.rounded.see(at, what, text)
	}
	if whole, fraction, ok := strings.Cut(strings.TrimLeft(plain, "+-"), "."); ok {
		sure, unsure := &r.surePoint, &r.unsurePoint
		if strings.Contains(text, ",") {
			sure, unsure = &r.sureComma, &r.unsureComma
		}
		if len(fraction) == 3 && decimal.IsDigits(fraction) && len(whole) >= 1 && len(whole) <= 3 && whole[0] != '0' {
			unsure.see(at, what, text)
		} else {
			sure.see(at, what, text)
		}
	}
	return n
}

// amount reads a number that cannot be negative.
func (r *reader) amount(at int, what, text string) int64 {
	n := r.number(at, what, text)
	if n < 0 {
		r.failf(at, "%s %s is negative; it must be 0 or more", what, quote(text))
	}
	return max(n, 0)
}

// count reads a whole number from lo to hi.
func (r *reader) count(at int, what, text string, lo, hi int) int {
	n, ok := wholeNumber(text)
	switch {
	case ok && n >= int64(lo) && n <= int64(hi):
		return int(n)
	case ok && n > int64(hi) || !ok && decimal.IsDigits(text):
		r.failf(at, "%s %s is beyond the limit of %d; correct it, or split the shop", what, quote(text), hi)
	default:
		r.failf(at, "%s is %s; expected a whole number, %d or more", what, quote(text), lo)
	}
	return lo
}

// wholeNumber also takes 12.0 and 1.2e1, as numeric libraries write them.
func wholeNumber(text string) (int64, bool) {
	n, rounded, err := decimal.Parse(text)
	return n / decimal.One, err == nil && !rounded && n%decimal.One == 0
}

func isNumber(text string) bool {
	_, _, err := decimal.Parse(text)
	return !errors.Is(err, decimal.ErrSyntax)
}

var (
	calendarDate = regexp.MustCompile(`(?i)\d{4}[-/.]\d\d?[-/.]\d|^\d\d?[-/.]\d\d?[-/.]\d\d|^\d\d?/\d\d?$|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b.*\d|\d.*\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)`)
	clockTime    = regexp.MustCompile(`^\d+:\d\d`)
	grouped      = regexp.MustCompile(`^-?\d{1,3}([ ,.'’]\d{3})+([.,]\d+)?$`)
)

func whyNoNumber(text string, err error) string {
	quoted := quote(text)
	switch {
	case text == "":
		return "is missing; fill it in"
	case errors.Is(err, decimal.ErrRange):
		return quoted + " is too large; use a larger unit"
	case grouped.MatchString(text):
		return quoted + " has thousands separators; write it without them"
	case calendarDate.MatchString(text):
		return quoted + " is a calendar date, which is not supported; give a plain number: the time from the start of the plan, in the unit of the durations"
	case clockTime.MatchString(text):
		return quoted + " is a clock time, which is not supported; give a plain number, such as 1.5 for 1:30 hours"
	case text == sheet.Uncomputed:
		return uncomputed
	}
	return quoted + " is not a number; write one such as 12 or 0.5, without a unit"
}

// quote makes a user's text short and safe for a message.
func quote(text string) string {
	const most = 60
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "…"
	}
	return strconv.Quote(text)
}

func quoteAll(texts []string) string {
	const most = 12
	var quoted []string
	for _, text := range texts[:min(len(texts), most)] {
		quoted = append(quoted, quote(text))
	}
	if len(texts) > most {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}

const (
	flexible   = "a flexible job shop is not supported; keep one machine for each operation"
	uncomputed = "is a formula with no saved value; open the file in a spreadsheet program and save it again"
)
