package exchange

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pisashop/pisashop/internal/textfile"
)

// Config is the content of cfg. It converts to pisa.Config.
type Config struct{ Alpha, Mu, Lambda, Dim int }

const (
	maxSize = 10_000_000
	maxDim  = 1000
)

var (
	configKeys = []string{"alpha", "mu", "lambda", "dim"}
	aPISAKeys  = []string{"initial_population_size", "parent_set_size", "offspring_set_size", "objectives", "constraints"}
)

func (c Config) String() string {
	return fmt.Sprintf("alpha %d, mu %d, lambda %d, dim %d", c.Alpha, c.Mu, c.Lambda, c.Dim)
}

// Check returns a Violation if a size is out of range.
func (c Config) Check() error {
	limits := []int{maxSize, maxSize, maxSize, maxDim}
	for i, n := range []int{c.Alpha, c.Mu, c.Lambda, c.Dim} {
		if n < 1 || n > limits[i] {
			return Violationf(Cfg, "%s is %d; expected a whole number from 1 to %d", configKeys[i], n, limits[i])
		}
	}
	return nil
}

// WriteConfig writes cfg in the order that the original modules need.
func (l *Link) WriteConfig(c Config) error {
	return l.write(Cfg, fmt.Appendf(nil, "alpha %d\nmu %d\nlambda %d\ndim %d\n", c.Alpha, c.Mu, c.Lambda, c.Dim))
}

// ReadConfig reads and checks cfg.
func (l *Link) ReadConfig() (Config, error) {
	text, err := textfile.Read(l.Path(Cfg))
	if err != nil {
		return Config{}, fmt.Errorf("%w (the cfg file gives alpha, mu, lambda and dim, one to a line)", err)
	}
	c, err := parseConfig(text)
	return c, l.Locate(err)
}

func parseConfig(text string) (Config, error) {
	type token struct {
		text string
		line int
	}
	var tokens []token
	for i, line := range strings.Split(text, "\n") {
		line, _, _ = strings.Cut(line, "#")
		for _, field := range strings.Fields(line) {
			tokens = append(tokens, token{field, i + 1})
		}
	}
	values := map[string]int{}
	for ; len(tokens) > 0; tokens = tokens[2:] {
		key, line := tokens[0].text, tokens[0].line
		_, repeated := values[key]
		switch {
		case slices.Contains(aPISAKeys, key):
			return Config{}, Violationf(Cfg, "line %d: %q belongs to aPISA's dialect, which has constraints and is not supported; "+
				"PISA's keys are alpha, mu, lambda and dim", line, key)
		case !slices.Contains(configKeys, key):
			return Config{}, Violationf(Cfg, "line %d: unknown key %.30q; the keys are alpha, mu, lambda and dim", line, key)
		case repeated:
			return Config{}, Violationf(Cfg, "line %d: %s is given twice", line, key)
		case len(tokens) == 1:
			return Config{}, Violationf(Cfg, "line %d: %s has no value", line, key)
		}
		n, err := strconv.Atoi(tokens[1].text)
		if err != nil {
			return Config{}, Violationf(Cfg, "line %d: %s is %.30q; expected a whole number", line, key, tokens[1].text)
		}
		values[key] = n
	}
	for _, key := range configKeys {
		if _, ok := values[key]; !ok {
			return Config{}, Violationf(Cfg, "%s is missing; the keys are alpha, mu, lambda and dim", key)
		}
	}
	c := Config{values["alpha"], values["mu"], values["lambda"], values["dim"]}
	return c, c.Check()
}
