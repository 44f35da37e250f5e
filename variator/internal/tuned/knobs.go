package tuned

// P holds the constants of the search.
var P = struct {
	tenure, tenureSpan, tour, pool, poolGrow, niches, heatOct                                                                                                                                                     int
	step, looser, faint, peak, xJob, xBlend, dmin, ts, tsEnd, cool, pChain, race, k, walkCool, wCrit, wFirst, effort, grow, ends, heat, pSelf, pKick, side, sSelf, sKick, endHeat, cold, again, pre, over, noFill float64
}{
	tenure:     4,
	tenureSpan: 7,
	tour:       2,
	pool:       32,
	poolGrow:   1000000,
	niches:     3,
	heatOct:    2,
	step:       0.005,
	looser:     0.4,
	faint:      0.25,
	peak:       1,
	xJob:       0.3,
	xBlend:     0.4,
	dmin:       0.5,
	ts:         10,
	tsEnd:      30,
	cool:       0.2,
	pChain:     0.15,
	race:       36,
	k:          3,
	walkCool:   0.1,
	wCrit:      0.4,
	wFirst:     0.2,
	effort:     100,
	grow:       1000000000.0,
	ends:       0.3,
	heat:       1,
	pSelf:      0.05,
	pKick:      0.1,
	side:       1.5, sSelf: 0, sKick: 0.05, endHeat: 1, cold: 0.4,
}
