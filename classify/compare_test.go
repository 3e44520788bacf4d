package classify_test

import (
	"slices"
	"testing"

	"github.com/predmap/predmap/classify"
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// generated returns measures for two subjects and for agents of each model, on
// two mazes of two trials. Models differ on two measures and vary a little on
// a third, so that some paths coincide; the subjects resemble the last model.
func generated(protocol string, agents int, models ...string) (rows []data.MeasureRow) {
	random := seed.Rand(1, protocol)
	add := func(who data.Navigator, centre int) {
		for start := range int32(4) {
			side, noise := float64(centre%2), float64(random.IntN(2))
			values := [6]float64{side, float64(centre), noise, 1 - noise, side + float64(centre), 0}
			rows = append(rows, data.MeasureRow{Navigator: who, Maze: start/2 + 1, Trial: start%2 + 1, Measures: data.NewMeasures(values)})
		}
	}
	for _, subject := range []string{"a", "b"} {
		add(data.Navigator{Group: "g", Source: data.SubjectSource, Subject: subject}, len(models)-1)
	}
	for _, yokedTo := range map[string][]string{"thesis": {""}, "yoked": {"a", "b"}}[protocol] {
		for centre, model := range models {
			for agent := range agents {
				add(data.Navigator{Group: "g", Source: model, Subject: yokedTo, Agent: int32(agent + 1)}, centre)
			}
		}
	}
	return rows
}

func compare(rows []data.MeasureRow, protocol string) classify.Comparison {
	return must(classify.Compare(rows, protocol, data.DefaultSettings().Classify, 1))
}

// literalDistance averages over all pairs of different paths in the pool of one path.
func literalDistance(rows []data.MeasureRow, protocol string, of data.MeasureRow, from, to func(data.MeasureRow) bool) float64 {
	var pool []data.MeasureRow
	var points [][]float64
	for _, r := range rows {
		switch {
		case protocol == "thesis" && r.Maze == of.Maze && r.Trial == of.Trial:
			pool, points = append(pool, r), append(points, []float64{*r.RotationalVelocity, *r.Diffusivity, *r.Tortuosity})
		case protocol == "yoked" && r.Maze == of.Maze && r.Subject == of.Subject:
			pool, points = append(pool, r), append(points, []float64{*r.Sine, *r.Cosine, *r.Diffusivity})
		}
	}
	distance := mahalanobis(points)
	var distances []float64
	for i := range pool {
		for j := range pool {
			if i != j && from(pool[i]) && to(pool[j]) {
				distances = append(distances, distance(points[i], points[j]))
			}
		}
	}
	return stat.Mean(distances)
}

func from(source string) func(data.MeasureRow) bool {
	return func(r data.MeasureRow) bool { return r.Source == source }
}

func TestCompareMatchesTheLiteralDistances(t *testing.T) {
	for protocol, cells := range map[string]int{"thesis": 10, "yoked": 20} {
		rows := generated(protocol, 12, "mf", "mb", "sr")
		got := compare(rows, protocol)
		if len(got.Similarity) != 2*4*3 || len(got.Dissimilarity) != cells {
			t.Fatalf("%s: %d similarities and %d dissimilarities", protocol, len(got.Similarity), len(got.Dissimilarity))
		}
		for _, s := range got.Similarity {
			own := func(r data.MeasureRow) bool {
				return r.Source == data.SubjectSource && r.Subject == s.Subject && r.Maze == s.Maze && r.Trial == s.Trial
			}
			want := literalDistance(rows, protocol, rows[slices.IndexFunc(rows, own)], own, from(s.Model))
			if !near(s.Mahalanobis, want, 1e-8) || *s.Chosen != (s.Model == "sr") {
				t.Errorf("%s: %+v was chosen: %v; want the distance %g", protocol, s, *s.Chosen, want)
			}
		}
		for _, d := range got.Dissimilarity {
			var pools []float64
			for _, start := range rows[:4] {
				start.Subject = d.Subject
				pools = append(pools, literalDistance(rows, protocol, start, from(d.Source), from(d.Other)))
			}
			if want := stat.Mean(pools); !near(d.Distance, want, 1e-8) {
				t.Errorf("%s: %+v, want %g", protocol, d, want)
			}
		}
		for _, c := range got.Confusion {
			if c.Predicted != c.Model || c.Paths != 12 || c.Neighbours != 12 {
				t.Errorf("%s: 12 agents for each of three distinct models gave %+v", protocol, c)
			}
		}
	}
}

func TestCompareWithLittleData(t *testing.T) {
	without := func(drop func(data.MeasureRow) bool) []data.MeasureRow {
		rows := generated("thesis", 5, "mf", "sr")
		for i := range rows {
			if drop(rows[i]) {
				rows[i].Measures = data.Measures{}
			}
		}
		return rows
	}
	identical := generated("thesis", 5, "mf", "sr")
	for i := range identical {
		identical[i].Measures = identical[0].Measures
	}
	for name, test := range map[string]struct {
		rows       []data.MeasureRow
		similarity int
		classifier bool
	}{
		"nothing":          {nil, 0, false},
		"no agents":        {generated("thesis", 0, "mf"), 0, false},
		"one model":        {generated("thesis", 5, "mf"), 8, false},
		"one agent":        {generated("thesis", 1, "mf", "sr"), 16, false},
		"identical paths":  {identical, 16, true},
		"one subject":      {without(func(r data.MeasureRow) bool { return r.Subject == "b" }), 8, true},
		"no subjects":      {without(from(data.SubjectSource)), 0, true},
		"a model is short": {without(func(r data.MeasureRow) bool { return r.Source == "mf" && r.Trial == 1 }), 8, true},
	} {
		got := compare(test.rows, "thesis")
		if len(got.Similarity) != test.similarity || (len(got.Confusion) > 0) != test.classifier {
			t.Errorf("%s: %d similarities and %d rows of confusion", name, len(got.Similarity), len(got.Confusion))
		}
		for _, s := range got.Similarity {
			if !(s.Mahalanobis >= 0) || (s.Chosen != nil) != test.classifier {
				t.Errorf("%s: %+v", name, s)
			}
		}
		for _, d := range got.Dissimilarity {
			if !(d.Distance >= 0) {
				t.Errorf("%s: %+v", name, d)
			}
		}
	}
}

func TestEmbedSamplesAgentsAndKeepsSubjects(t *testing.T) {
	settings := data.DefaultSettings()
	settings.Classify.EmbeddedAgents = 10
	means, _ := classify.Summarise(generated("thesis", 20, "mf", "sr"), settings.Measure)
	means = append(means, data.MeasureMeanRow{Navigator: data.Navigator{Source: data.SubjectSource, Subject: "unmeasured"}})
	rows := must(classify.Embed(means, "thesis", settings.Classify, 1))
	if len(rows) != 12 || rows[10].Subject != "a" || rows[11].Subject != "b" {
		t.Errorf("want 10 agents and 2 subjects, got %+v", rows)
	}
	if rows := must(classify.Embed(means[:3], "thesis", settings.Classify, 1)); rows != nil {
		t.Errorf("three navigators gave the map %+v", rows)
	}
}

func TestEmbedCountsNeighboursOfTheSameSource(t *testing.T) {
	// Among six navigators, everyone's five nearest are all the others.
	settings := data.DefaultSettings()
	means, _ := classify.Summarise(generated("thesis", 4, "sr"), settings.Measure)
	for _, row := range must(classify.Embed(means, "thesis", settings.Classify, 1)) {
		if want := map[string]float64{"sr": 0.6, data.SubjectSource: 0.2}[row.Source]; row.Alike != want {
			t.Errorf("%+v, want %g alike", row, want)
		}
	}
}
