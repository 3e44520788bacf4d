package classify_test

import (
	"fmt"

	"github.com/predmap/predmap/classify"
	"github.com/predmap/predmap/data"
)

func ExampleMeasurePath() {
	path := data.Path{{X: 1, Y: 1}, {X: 2, Y: 1}, {X: 3, Y: 1}, {X: 3, Y: 2}}
	measures := classify.MeasurePath(path, 3)
	fmt.Printf("diffusivity %.2f, tortuosity %.2f\n", *measures.Diffusivity, *measures.Tortuosity)
	// Output: diffusivity 1.67, tortuosity 1.79
}
