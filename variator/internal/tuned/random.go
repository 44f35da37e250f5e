package tuned

import (
	"math"
	"math/bits"
)

// dice is the wyrand generator, which inlines where a call through rand.Rand would cost as much as a move. Each task
// seeds it from the generator that it is given.
type dice uint64

func (d *dice) next() uint64 {
	*d += 0xa0761d6478bd642f
	hi, lo := bits.Mul64(uint64(*d), uint64(*d)^0xe7037ed1a0b428db)
	return hi ^ lo
}

// below returns a number from 0 to n-1, or 0 if n is 0.
func (d *dice) below(n int) int {
	hi, _ := bits.Mul64(d.next(), uint64(n))
	return int(hi)
}

// fraction returns a number from 0 up to 1.
func (d *dice) fraction() float64 { return float64(d.next()>>11) / (1 << 53) }

// between returns a number from lo up to hi.
func (d *dice) between(lo, hi float64) float64 { return lo + float64((hi-lo)*d.fraction()) }

// doubled returns x doubled from 0 up to n times, so about evenly on a logarithmic scale.
func (d *dice) doubled(x float64, n int) float64 { return math.Ldexp(x*d.between(1, 2), d.below(n)) }

func (d *dice) chance(p float64) bool { return d.fraction() < p }

// tolerance returns how much worse a move may be and still pass the Metropolis test at temperature 1.
func (d *dice) tolerance() float64 {
	return float64(tolerances[d.next()>>(64-toleranceBits)]) / (1 << toleranceScale)
}

const (
	toleranceBits  = 10
	toleranceScale = 8
)

// tolerances holds quantiles of the exponential distribution in fixed point, so that every processor has the same.
var tolerances = func() (table [1 << toleranceBits]int32) {
	for i := range table {
		table[i] = int32(math.Round(-math.Log((float64(i)+0.5)/float64(len(table))) * (1 << toleranceScale)))
	}
	return table
}()
