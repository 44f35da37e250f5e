// Package selectors holds four multi-objective selection algorithms: [NSGA], [NSGA2], [SPEA] and [SPEA2].
//
// Each is a [pisa.Selector] whose zero value is ready to use. They do no I/O, take any number of objectives and any
// finite values, and need memory linear in the population. Their choices follow from the seed and from the order and
// objectives of the individuals, never from their IDs. A selector serves one run at a time.
package selectors

import (
	"fmt"
	"math"
	"strings"

	"github.com/pisashop/pisashop/pisa"
)

const (
	defaultTournament = 2
	maxTournament     = 1_000_000
)

// Names lists the selectors that [New] knows.
func Names() []string {
	return []string{"nsga", "nsga2", "spea", "spea2"}
}

// New returns the named selector, set up from params. A key that the selector does not know is an error.
func New(name string, params *pisa.Params) (pisa.Selector, error) {
	seed := params.Seed()
	tournament := params.Int("tournament", defaultTournament, 1, maxTournament)
	var selector pisa.Selector
	switch name {
	case "nsga":
		sigma := params.Float("sigma_share", defaultSigmaShare, minSigmaShare, maxSigmaShare)
		selector = &NSGA{Seed: seed, Tournament: tournament, SigmaShare: sigma}
	case "nsga2":
		raw := params.Choice("crowding", "normalised", "normalized", "raw") == "raw"
		selector = &NSGA2{Seed: seed, Tournament: tournament, RawCrowding: raw}
	case "spea":
		size := params.Int("archive_size", 0, 0, math.MaxInt32)
		selector = &SPEA{Seed: seed, Tournament: tournament, ArchiveSize: size}
	case "spea2":
		k := params.Int("k", defaultK, 1, math.MaxInt32)
		selector = &SPEA2{Seed: seed, Tournament: tournament, K: k}
	default:
		return nil, fmt.Errorf("unknown selector %q; the selectors are %s", name, strings.Join(Names(), ", "))
	}
	if err := params.Err(); err != nil {
		return nil, err
	}
	return selector, nil
}
