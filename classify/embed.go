package classify

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/classify/internal/nearest"
	"github.com/predmap/predmap/classify/internal/tsne"
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/numerics/seed"
)

// fewestEmbedded is the number of points that gives each three neighbours.
const fewestEmbedded = 4

// Embedding is a t-SNE map.
type Embedding struct {
	Places [][2]float64
	// Perplexity is the one used: at most a third of the number of other points.
	Perplexity float64
	// KL is the Kullback-Leibler divergence that t-SNE minimises, in nats.
	KL float64
}

// TSNE places four or more points on a plane so that neighbours stay
// neighbours. The result depends on the seed but not on the number of cores.
func TSNE(points [][]float64, perplexity float64, seed uint64) (Embedding, error) {
	if err := checkPoints(points); err != nil {
		return Embedding{}, err
	}
	if len(points) < fewestEmbedded || !(perplexity >= 1) {
		return Embedding{}, fmt.Errorf("t-SNE needs %d points and a perplexity of 1 or more, not %d and %g", fewestEmbedded, len(points), perplexity)
	}
	perplexity = min(perplexity, float64(len(points)-1)/3)
	places, divergence := tsne.Embed(points, perplexity, seed)
	return Embedding{places, perplexity, divergence}, nil
}

// Embed maps one group's subjects and agents by t-SNE of their whitened mean
// measures. It leaves out navigators that lack a measure, samples the agents
// if there are too many, and returns no rows if too few remain for a map.
func Embed(means []data.MeasureMeanRow, protocol string, settings data.ClassifySettings, root uint64) ([]data.EmbeddingRow, error) {
	columns, err := measureColumns(settings.Compared(protocol))
	if err != nil {
		return nil, err
	}
	var navigators []data.Navigator
	var points [][]float64
	agents := 0
	// Taking the first of a random order samples the agents.
	for _, i := range seed.Rand(root, "sample").Perm(len(means)) {
		point, complete := columns.of(means[i].Measures)
		if complete && means[i].Source != data.SubjectSource {
			agents++
			complete = agents <= settings.EmbeddedAgents
		}
		if complete {
			navigators, points = append(navigators, means[i].Navigator), append(points, point)
		}
	}
	if len(points) < fewestEmbedded {
		return nil, nil
	}
	if points, err = Whiten(points); err != nil {
		return nil, err
	}
	embedding, err := TSNE(points, settings.Perplexity, root)
	if err != nil {
		return nil, err
	}
	rows := make([]data.EmbeddingRow, len(points))
	for i, place := range embedding.Places {
		rows[i] = data.EmbeddingRow{Navigator: navigators[i], X: place[0], Y: place[1], Perplexity: embedding.Perplexity, KL: embedding.KL}
	}
	setAlike(rows, root)
	slices.SortFunc(rows, func(a, b data.EmbeddingRow) int { return compareNavigators(a.Navigator, b.Navigator) })
	return rows, nil
}

// setAlike measures how far each source keeps to itself on the map.
func setAlike(rows []data.EmbeddingRow, root uint64) {
	places := make([][]float64, len(rows))
	for i, row := range rows {
		places[i] = []float64{row.X, row.Y}
	}
	search, random := nearest.NewIndex(places, nil).NewSearch(), seed.Rand(root, "alike")
	for i := range rows {
		neighbours, alike := search.Draw(places[i], 5, i, random), 0
		for _, neighbour := range neighbours {
			if rows[neighbour.Point].Source == rows[i].Source {
				alike++
			}
		}
		rows[i].Alike = float64(alike) / float64(len(neighbours))
	}
}
