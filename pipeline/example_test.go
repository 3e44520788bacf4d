package pipeline_test

import (
	"fmt"
	"log"

	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/pipeline"
)

func ExampleReadSubjects() {
	tables, err := store.Open("testdata/format1") // a study's folder
	if err != nil {
		log.Fatal(err)
	}
	subjects, err := pipeline.ReadSubjects(tables)
	if err != nil {
		log.Fatal(err)
	}
	for _, subject := range subjects {
		fmt.Println(subject.Group, subject.Name, len(subject.Trials), "trials")
	}
	// Output:
	// rat a 4 trials
	// rat b 4 trials
}
