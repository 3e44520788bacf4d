package models

import (
	"compress/gzip"
	"encoding/csv"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/dev/reference"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/fixture"
	"github.com/predmap/predmap/models/internal/history"
)

// The expected values in this file come from an independent, literal implementation, run on four real studies.

func records(t testing.TB, path string) [][]string {
	file := must(os.Open(path))(t)
	defer file.Close()
	var source io.Reader = file
	if strings.HasSuffix(path, ".gz") {
		source = must(gzip.NewReader(file))(t)
	}
	return must(csv.NewReader(source).ReadAll())(t)[1:]
}

// realStudy reads one group of a study whose trials.csv and visits are in order.
func realStudy(t testing.TB, name, group string) (mazes []data.Maze, subjects []data.Subject) {
	if name == "tartarus" {
		return fixture.Published(t, group)
	}
	dir, visits := reference.Path(t, "studies", name), map[[2]string][]string{}
	for _, r := range records(t, dir+"/raw/visits.csv.gz") {
		visits[[2]string{r[1], r[3]}] = append(visits[[2]string{r[1], r[3]}], r[4])
	}
	for _, r := range records(t, dir+"/trials.csv") {
		if r[1] != group {
			continue
		}
		if len(subjects) == 0 || subjects[len(subjects)-1].Name != r[2] {
			subjects = append(subjects, data.Subject{Group: group, Name: r[2]})
		}
		last := &subjects[len(subjects)-1]
		last.Trials = append(last.Trials, data.Trial{Maze: 1, Number: must(strconv.Atoi(r[4]))(t), Goal: r[5], Nodes: visits[[2]string{r[2], r[4]}]})
	}
	return must(ingest.ReadMazes(dir))(t), subjects
}

func TestRealStudies(t *testing.T) {
	names := []string{choice.Heuristics, "mf", "mb", "sr"}
	for _, c := range []struct {
		study, group string
		choices      int
		chance       float64
		// fixed is at the parameters below. maxima come from a coarse search.
		fixed, maxima []float64
	}{
		{"tartarus", "rat", 48361, -55451.580430, []float64{-44184.709390, -43944.618424, -43276.496080, -43678.263106}, []float64{-42200.11, -41782.79, -40237.76, -41673.04}},
		{"labyrinth", "rewarded", 153352, -139112.879665, []float64{-160553.339032, -162492.471711, -162625.239679, -169794.077839}, []float64{-121654.79, -121072.05, -121583.04, -121469.00}},
		{"labyrinth", "unrewarded", 136310, -121151.667357, slices.Repeat([]float64{-124906.660490}, 4), nil},
		{"hidden-food", "mouse", 16855, -21234.657973, []float64{-18361.344108, -18322.310316, -18389.217331, -18445.530350}, []float64{-17264.23, -17247.39, -17236.08, -17254.01}},
		{"vr-objects", "human", 52238, -45895.928616, []float64{-32530.058778, -31595.126056, -30896.073102, -31303.357889}, []float64{-28437.33, -27314.11, -26675.63, -27388.91}},
	} {
		t.Run(c.study+"/"+c.group, func(t *testing.T) {
			s := must(newSample(realStudy(t, c.study, c.group)))(t)
			near(t, "choices", float64(s.choices), float64(c.choices), 0)
			near(t, "the random walk", s.chance, c.chance, 1e-6)
			fitter, p := newFitter(s.task, s.histories...), choice.Neutral()
			p[choice.Alpha], p[choice.Gamma], p[choice.Beta] = 0.5, 0.8, 2
			copy(p[choice.Kappa:], []float64{0.3, -1, -0.5, 0.2, 0.4, 0.1, 0.5})
			for i, name := range names {
				spec := Spec{Analysis: controlled, Model: name}
				near(t, name, choice.NewScorer(fitter.design, must(spec.model(s.task))(t)).LogLik(&p, history.Everything(), nil), c.fixed[i], 1e-6)
				if c.maxima == nil {
					continue
				}
				result := must(fitter.fit(spec))(t)
				t.Logf("%s: %.2f at %.3g, sight %d", name, result.Best().Value, result.Best().X, result.Model.Conventions.Sight)
				if result.Best().Value < c.maxima[i]-0.02 {
					t.Errorf("%s reaches only %.2f, not %.2f", name, result.Best().Value, c.maxima[i])
				}
			}
		})
	}
}
