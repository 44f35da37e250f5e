package selectors_test

import (
	"context"
	"fmt"
	"log"

	"github.com/pisashop/pisashop/pisa"
	"github.com/pisashop/pisashop/selectors"
)

func Example() {
	ctx := context.Background()
	selector := &selectors.SPEA2{Seed: 7}
	_, err := selector.Start(ctx, pisa.Config{Alpha: 2, Mu: 2, Lambda: 2, Dim: 2}, []pisa.Individual{
		{ID: 0, Objectives: []float64{1, 9}},
		{ID: 1, Objectives: []float64{6, 6}},
	})
	if err != nil {
		log.Fatal(err)
	}
	selection, err := selector.Select(ctx, []pisa.Individual{
		{ID: 2, Objectives: []float64{5, 5}},
		{ID: 3, Objectives: []float64{9, 1}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("survivors:", selection.Archive)
	// Output: survivors: [0 3]
}
