package pareto

import "slices"

const boxCapacity = 16

// A box is a k-d tree that grows with each point added, and tells whether any of them covers another.
type box struct {
	ideal        []float64 // the least value of each objective within
	values       []float64 // of a leaf's points, end to end
	below, above *box      // nil in a leaf
	axis         int
	pivot        float64 // the least value on axis that belongs above
}

func (b *box) covers(p []float64) bool {
	for ; Covers(b.ideal, p); b = b.above {
		if b.below == nil {
			for q := range slices.Chunk(b.values, len(p)) {
				if Covers(q, p) {
					return true
				}
			}
			return false
		}
		if b.below.covers(p) {
			return true
		}
	}
	return false
}

// add takes a point that differs from all before it.
func (b *box) add(p []float64) {
	for {
		if b.ideal == nil {
			b.ideal = slices.Clone(p)
		}
		for m, x := range p {
			b.ideal[m] = min(b.ideal[m], x)
		}
		switch {
		case b.below == nil:
			if b.values = append(b.values, p...); len(b.values) > boxCapacity*len(p) {
				b.split()
			}
			return
		case p[b.axis] < b.pivot:
			b = b.below
		default:
			b = b.above
		}
	}
}

// split halves a leaf by the next objective, in turn, in which its points differ.
func (b *box) split() {
	dim := len(b.ideal)
	var levels []float64
	for len(levels) < 2 {
		b.axis, levels = (b.axis+1)%dim, levels[:0]
		for q := range slices.Chunk(b.values, dim) {
			levels = append(levels, q[b.axis])
		}
		slices.Sort(levels)
		levels = slices.Compact(levels)
	}
	values := b.values
	b.values, b.pivot, b.below, b.above = nil, levels[len(levels)/2], &box{axis: b.axis}, &box{axis: b.axis}
	for q := range slices.Chunk(values, dim) {
		b.add(q)
	}
}
