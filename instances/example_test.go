package instances_test

import (
	"fmt"
	"strings"

	"github.com/pisashop/pisashop/instances"
)

func ExampleOpen() {
	table := "Job,Machine,Duration\nShaft,Saw,0.5\nShaft,Lathe,3\nFlange,Lathe,2\n"
	in, err := instances.Open("-", instances.Options{Stdin: strings.NewReader(table), DueFactor: 1.5})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, job := range in.Jobs {
		fmt.Println(job.Name, "is due at", in.FormatTime(job.Due))
	}
	// Output:
	// Flange is due at 3
	// Shaft is due at 5.25
}
