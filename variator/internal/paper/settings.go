package paper

import (
	"math"

	"github.com/pisashop/pisashop/pisa"
)

// The sizes of the paper's runs.
const (
	Population  = 200
	Generations = 250
)

// Settings are the method's constants.
type Settings struct {
	active bool // Giffler and Thompson's decoder, not the non-delay one

	crossover   float64 // probability, for a pair
	mutation    float64 // probability, for a child
	localSearch float64 // probability, for a child

	initialTemperature, finalTemperature, cooling float64

	omega    int // trials at temperature T, beyond 1/T
	patience int // trials in a row without a new best that end a local search; 0 for no limit
}

// ReadSettings asks p for every constant, with the paper's value as default.
func ReadSettings(p *pisa.Params) Settings {
	return Settings{
		active:             p.Choice("decoder", "non-delay", "active") == "active",
		crossover:          p.Float("crossover_probability", 0.9, 0, 1),
		mutation:           p.Float("mutation_probability", 0.01, 0, 1),
		localSearch:        p.Float("local_search_probability", 0.01, 0, 1),
		initialTemperature: p.Float("initial_temperature", 850, 1e-9, 1e9),
		finalTemperature:   p.Float("final_temperature", 0.01, 1e-9, 1e9),
		cooling:            p.Float("cooling_factor", 0.95, 0, 0.999999),
		omega:              p.Int("omega", 10, 0, 1e9),
		patience:           p.Int("patience", 0, 0, math.MaxInt32),
	}
}
