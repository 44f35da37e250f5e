// Command nsga2 is NSGA-II as a PISA selector.
package main

import (
	"github.com/pisashop/pisashop/pisa"
	"github.com/pisashop/pisashop/selectors"
)

const help = `NSGA-II (Deb et al., 2002) keeps the best of parents and children, by front and then by crowding distance.

PARAMFILE holds "key value" lines, all optional:
  seed N        random seed (default 1)
  tournament N  draws for each parent, of which the fittest wins (default 2)
  crowding HOW  normalised (default), or raw for the distances of the original PISA module`

func main() {
	pisa.SelectorMain("nsga2", help, func(p *pisa.Params) (pisa.Selector, error) { return selectors.New("nsga2", p) })
}
