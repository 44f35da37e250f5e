// Package decimal reads and writes numbers with up to three decimal places, exactly.
package decimal

import (
	"strconv"
	"strings"
)

// Format writes n / scale with no trailing zeros. The scale is a power of ten.
func Format(n, scale int64) string {
	if scale <= 1 {
		return strconv.FormatInt(n, 10)
	}
	whole, part := strconv.FormatInt(n/scale, 10), n%scale
	if part == 0 {
		return whole
	}
	if n < 0 {
		whole, part = "-"+strings.TrimPrefix(whole, "-"), -part
	}
	return whole + "." + strings.TrimRight(strconv.FormatInt(scale+part, 10)[1:], "0")
}
