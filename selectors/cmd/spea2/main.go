// Command spea2 is SPEA2 as a PISA selector.
package main

import (
	"github.com/pisashop/pisashop/pisa"
	"github.com/pisashop/pisashop/selectors"
)

const help = `SPEA2 (Zitzler, Laumanns and Thiele, 2002) keeps the best of parents and children, by strength and density.

PARAMFILE holds "key value" lines, all optional:
  seed N        random seed (default 1)
  tournament N  draws for each parent, of which the fittest wins (default 2)
  k N           density comes from the distance to the k-th nearest neighbour (default 1)`

func main() {
	pisa.SelectorMain("spea2", help, func(p *pisa.Params) (pisa.Selector, error) { return selectors.New("spea2", p) })
}
