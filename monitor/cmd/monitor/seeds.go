package main

import "math"

// seeds gives the sequence that the original monitor draws from glibc's rand, so that an experiment made with it can be
// repeated. That generator is additive, with lags 3 and 31, and is filled by Park and Miller's.
type seeds struct {
	state [31]uint32
	at    int
}

func newSeeds(seed int32) *seeds {
	if seed == 0 {
		seed = 1
	}
	s := &seeds{}
	x := int64(seed)
	for i := range s.state {
		s.state[i] = uint32(x)
		if x = 16807 * x % math.MaxInt32; x < 0 {
			x += math.MaxInt32
		}
	}
	for range 10 * len(s.state) {
		s.rand()
	}
	return s
}

func (s *seeds) rand() uint32 {
	front := &s.state[(s.at+3)%len(s.state)]
	*front += s.state[s.at]
	s.at = (s.at + 1) % len(s.state)
	return *front >> 1
}

func (s *seeds) next() int { return int(math.MaxInt32 * float64(s.rand()) / (1 << 31)) }
