package schedulecsv

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/pisashop/pisashop/internal/safetext"
	"github.com/pisashop/pisashop/internal/textfile"
)

// labels finds jobs, steps or machines by their label.
type labels struct {
	exact map[string]int
	loose map[string]int // -1 where two labels share a key; built on first need
}

func newLabels(n int, label func(int) string) *labels {
	l := &labels{exact: make(map[string]int, n)}
	for i := range n {
		l.exact[label(i)] = i
	}
	return l
}

// find returns the index of the label in a cell, or -1. It forgives what a spreadsheet or a typist does to a label,
// as long as only one label fits.
func (l *labels) find(cell string) int {
	if i, ok := l.exact[safetext.FromCSV(cell)]; ok {
		return i
	}
	if l.loose == nil {
		l.loose = make(map[string]int, len(l.exact))
		for label, i := range l.exact {
			key := looseKey(label)
			if _, taken := l.loose[key]; taken {
				i = -1
			}
			l.loose[key] = i
		}
	}
	if i, ok := l.loose[looseKey(cell)]; ok {
		return i
	}
	return -1
}

var wholeNumber = regexp.MustCompile(`^0*(\d+)(?:[.,]0{1,2})?$`)

func looseKey(label string) string {
	label = strings.Join(strings.Fields(strings.ToLower(norm.NFC.String(textfile.Spaces(label)))), " ")
	return wholeNumber.ReplaceAllString(safetext.FromCSV(label), "$1")
}

// thousandths is the unit in which times are read: the finest that an instance can have.
const thousandths = 1000

var (
	decimalNumber = regexp.MustCompile(`^[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?$`)
	maybeGrouped  = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)

	errTooLarge = errors.New("is too large")
)

// parseTime reads a time in thousandths. grouping holds the marks that this file may use between thousands.
func parseTime(cell, grouping string) (int64, error) {
	const limit = 1 << 53
	if n, err := strconv.ParseInt(cell, 10, 64); err == nil && -limit <= n && n <= limit {
		return n * thousandths, nil
	}
	if !decimalNumber.MatchString(cell) {
		return 0, errors.New("is not a plain number; give times in the instance's unit, with no dates or thousands separators")
	}
	if strings.ContainsAny(cell, grouping) && maybeGrouped.MatchString(cell) {
		return 0, errors.New("could be a decimal or have a thousands separator; save the times without separators")
	}
	cell = strings.Replace(cell, ",", ".", 1)
	value, err := strconv.ParseFloat(cell, 64)
	if err != nil || math.Abs(value) >= limit {
		return 0, errTooLarge
	}
	if whole, fraction, _ := strings.Cut(cell, "."); len(fraction) <= 3 {
		if n, err := strconv.ParseInt(whole+fraction+"000"[len(fraction):], 10, 64); err == nil {
			return n, nil
		}
	}
	// Solvers print sums such as 0.1+0.2 with a rounding error.
	value *= thousandths
	if math.Abs(value-math.Round(value)) > 1e-3+1e-15*math.Abs(value) {
		return 0, errors.New("has more than three decimal places; round the times")
	}
	return int64(math.Round(value)), nil
}
