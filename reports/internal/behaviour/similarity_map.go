package behaviour

import (
	"fmt"
	"maps"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
)

func (d distances) embeddingSection(study Study, group string) page.Section {
	section := page.Section{Title: group + ": map of behaviour", Finding: "A t-SNE map needs at least four subjects and agents with measures."}
	placed := rows.Where(d.embedding, func(r data.EmbeddingRow) bool { return r.Group == group })
	if len(placed) == 0 {
		return section
	}
	var alike []float64
	counts := map[string]int{}
	for _, row := range placed {
		alike = append(alike, row.Alike)
		counts[row.Source]++
	}
	chance := 0.0
	for _, source := range slices.Sorted(maps.Keys(counts)) {
		chance += float64(counts[source]*(counts[source]-1)) / float64(len(placed)*(len(placed)-1))
	}
	clustering := page.Measured(group+".tsne.alike", "share of map neighbours from the same source", stat.Mean(alike),
		fmt.Sprintf("%s; %s by chance", page.Count(len(placed), "point"), page.Number(chance)))
	if followsThesis(study) {
		clustering = thesisClusters(group, clustering, chance)
	}
	section.Finding = fmt.Sprintf("On the map, %s of a point's five nearest neighbours come from its own source, against %s by chance.",
		page.Percent(stat.Mean(alike)), page.Percent(chance))
	section.Figures = []page.Figure{{
		Name: figureName(group, "tsne"), Columns: 2, Panels: []page.Panel{embeddingPanel(placed, counts)},
		Caption: "Each point is one subject or agent. Near points behave alike; the sizes of clusters and the gaps between them mean little.",
	}}
	section.Results = labelledWith(group, []page.Result{
		clustering, page.Measured(group+".tsne.kl", "Kullback-Leibler divergence of the map", placed[0].KL, "in nats; lower is more faithful"),
	})
	section.Method = fmt.Sprintf("t-SNE at perplexity %s of each subject's and agent's mean %s, whitened. At most %s are placed, drawn at random.",
		page.Number(placed[0].Perplexity), comparedMeasures(study.Settings), page.Count(study.Settings.Classify.EmbeddedAgents, "agent"))
	return section
}

// embeddingPanel draws the subjects last, over the agents.
func embeddingPanel(placed []data.EmbeddingRow, counts map[string]int) page.Panel {
	panel := page.Panel{X: page.Axis{Label: "t-SNE 1 (no unit)"}, Y: page.Axis{Label: "t-SNE 2 (no unit)"}}
	sources := slices.SortedFunc(maps.Keys(counts), compareSources)
	if sources[0] == data.SubjectSource {
		sources = append(sources[1:], data.SubjectSource)
	}
	for _, source := range sources {
		points := page.Series{Mark: page.Points, Name: sourceName(source), Colour: source}
		if source != data.SubjectSource {
			points.Size = max(0.4, min(0.8, 80/float64(counts[source])))
		}
		for _, row := range placed {
			if row.Source == source {
				points.Add(row.X, row.Y)
			}
		}
		panel.Series = append(panel.Series, points)
	}
	return panel
}
