package behaviour

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/internal/helpers/rows"
)

var analysisMethods = map[string]string{
	"published": "The published analysis followed the conventions of de Cothi et al. (2022), with the inverse temperature β fixed at 1.",
	"matched":   "The matched analysis started all learners from identical values, with β fixed at 1.",
	"free":      "The free analysis started all learners from identical values and fitted β in [0, 100].",
	"sticky":    "The sticky analysis started all learners from identical values and fitted β in [0, 100] and a bonus κ in [−5, 5] for repeating the previous move.",
}

func (m modelled) analysisMethod(analysis string) string {
	if analysis != controlled {
		return analysisMethods[analysis]
	}
	terms := rows.Column(m.habits, func(h habit) string { return h.meaning })
	terms[len(terms)-1] = "and " + terms[len(terms)-1]
	return "The controlled analysis fitted β in [0, 100] and added " + m.habitCount() + " weighted heuristics to the softmax's input: " + strings.Join(terms, ", ") + ". " +
		"One that never differed between the open moves was left out. The model named heuristics had those terms and no learner."
}

func (m modelled) describeLearners() []string {
	kinds := rows.Column(m.singleLearners(), func(name string) string { return cmp.Or(learnerKinds[name], page.ModelName(name)) })
	if len(kinds) == 0 {
		return []string{"Models without a learner were fitted by maximum likelihood to " + m.scoredChoices() + ", for each group pooled and for each subject."}
	}
	return []string{
		capital(page.List(kinds)) + " learners were fitted to " + m.scoredChoices() + ", " +
			"with one learner living through each subject's trials in order and choosing by a softmax over the open moves.",
		"The learning rate α and the discount γ, each in [0, 1], were estimated by maximum likelihood from several starts, for each group pooled and for each subject; MB had α = 1.",
	}
}

func describeSubsetSearch(fits []data.FitRow) []string {
	var large []string
	for _, own := range rows.GroupBy(fits, func(f data.FitRow) string { return f.Group }) {
		pooled, _ := rows.First(own, func(f data.FitRow) bool { return f.Subject == "" })
		subjects := rows.GroupBy(rows.Where(own, func(f data.FitRow) bool { return f.Subject != "" }), func(f data.FitRow) string { return f.Subject })
		if scope.SearchShare(len(subjects), int(pooled.Choices)) < 1 {
			large = append(large, pooled.Group)
		}
	}
	if len(large) == 0 {
		return nil
	}
	return []string{"For " + page.List(large) + ", the pooled searches began on a fixed subset of the subjects, and each maximum found there was refined on all of them."}
}

func describeFitting(m modelled) []string {
	study, settings, fits := m.Study, m.Settings.Fit, m.fits
	if len(fits) == 0 {
		return nil
	}
	sentences := append(m.describeLearners(), describeSubsetSearch(fits)...)
	for _, analysis := range settings.Analyses {
		if analysis != "published" || len(study.skipsPublished()) < len(study.Groups) {
			sentences = append(sentences, m.analysisMethod(analysis))
		}
	}
	if note := study.publishedNote(); note != "" {
		sentences = append(sentences, note)
	}
	if slices.Contains(settings.Analyses, "free") && len(settings.Hybrids) > 0 {
		sentences = append(sentences, fmt.Sprintf("Under the free analysis we also fitted weighted mixtures of two learners' values (%s).", page.List(rows.Column(settings.Hybrids, page.ModelName))))
	}
	var extras []string
	if settings.Traces {
		extras = append(extras, "the decay λ of eligibility traces")
	}
	if settings.GradualMB {
		extras = append(extras, "MB's α in place of fixing it")
	}
	if len(extras) > 0 && !slices.Equal(settings.Analyses, []string{"published"}) {
		sentences = append(sentences, "Outside the published analysis we also fitted "+page.List(extras)+".")
	}
	sentences = append(sentences, "Models were compared by AIC, by BIC, by McFadden's pseudo-R² against a random walk, and by random-effects selection "+
		"with −BIC/2 as each subject's log evidence (Stephan et al. 2009; Rigoux et al. 2014).")
	if slices.ContainsFunc(fits, func(fit data.FitRow) bool { return fit.HeldOut != nil }) {
		sentences = append(sentences, describeHeldOut(study))
	}
	if slices.ContainsFunc(fits, func(fit data.FitRow) bool {
		return fit.HeldOut != nil && fit.Analysis == controlled && !scope.IsBaseline(fit.Model)
	}) {
		sentences = append(sentences, m.verdictRule())
	}
	return sentences
}

// describeSimulation takes the step limit of each group that has agents.
func describeSimulation(study Study, limits []data.StatisticRow) []string {
	all := study.Settings
	if len(limits) == 0 {
		return nil
	}
	group := limits[0].Group
	s, analysis := all.Simulate, study.agentsAnalysis(group)
	agents := fmt.Sprintf("%s of each model (%s)", page.Count(s.Agents, "agent"), strings.Join(rows.Column(study.agentModels[group], page.ModelName), ", "))
	opening := fmt.Sprintf("For each group we simulated %s with the pooled parameters of the %s analysis; each agent carried its learning through all trials.", agents, analysis)
	if following := slices.Sorted(maps.Keys(study.following)); len(following) > 0 {
		opening += fmt.Sprintf(" For %s, %s.", page.List(following), followedTrials)
	}
	policy := fmt.Sprintf("Agents chose ε-greedily with ε = %g, breaking ties at random.", s.Epsilon)
	if s.Protocol == "yoked" {
		opening = fmt.Sprintf("For each subject we simulated %s with that subject's parameters of the %s analysis; each agent entered a maze "+
			"having learnt from the subject's real paths on the earlier ones.", agents, analysis)
		traces := fmt.Sprintf("λ = %g", s.Yoked.Lambda)
		if all.Fit.Traces && analysis != "published" {
			traces = "the fitted λ"
		}
		policy += fmt.Sprintf(" With each further trial on a maze ε fell by %g, and MF and SR learnt with accumulating eligibility traces (%s).", s.Yoked.EpsilonDrop, traces)
	}
	if study.agentsUseSoftmax(group) {
		policy = "Agents chose by the fitted softmax."
	}
	for _, other := range rows.Where(study.Groups, func(other string) bool { return study.agentsAnalysis(other) != analysis }) {
		policy += fmt.Sprintf(" The agents of %s took the %s analysis instead.", other, study.agentsAnalysis(other))
	}
	if study.task.WholeLog {
		return []string{opening, policy + study.asManyMoves()}
	}
	return []string{opening, policy, "A trial ended at the goal, or after at most " + page.List(rows.Column(limits, func(row data.StatisticRow) string {
		return fmt.Sprintf("%s steps for group %s", page.Number(data.OrNaN(row.Estimate)), row.Group)
	})) + "." + study.asManyMoves()}
}

func describeClassification(study Study, confusion []data.ConfusionRow, embedding []data.EmbeddingRow) []string {
	all := study.Settings
	if len(confusion) == 0 {
		return nil
	}
	pool := "maze and start"
	if len(study.following) > 0 {
		pool = followedPool
	}
	if all.Simulate.Protocol == "yoked" {
		pool = "subject and maze"
	}
	k := fmt.Sprintf("k = %d", all.Classify.Neighbours)
	if fewest := slices.Min(rows.Column(confusion, func(row data.ConfusionRow) int32 { return row.Neighbours })); int(fewest) < all.Classify.Neighbours {
		k += fmt.Sprintf(", lowered to as few as %d where fewer agents had measurable paths", fewest)
	}
	sentences := []string{
		fmt.Sprintf("Each path was described by its %s, with displacements taken over %s.", comparedMeasures(all), page.Count(all.Measure.Lag, "step")),
		fmt.Sprintf("Subjects' and agents' paths were compared by Mahalanobis distance, using the pseudo-inverse of the covariance for each %s.", pool),
		fmt.Sprintf("A k-nearest-neighbour classifier in that metric (%s; ties broken at random) was trained on the agents, tested by %d-fold cross-validation, "+
			"and applied to the subjects' paths.", k, all.Classify.Folds),
	}
	if len(embedding) > 0 {
		perplexities := slices.Compact(rows.Column(embedding, func(row data.EmbeddingRow) float64 { return row.Perplexity }))
		sentences = append(sentences, fmt.Sprintf("Each navigator's mean measures were whitened and embedded by t-SNE (van der Maaten and Hinton 2008) at perplexity %s.",
			page.List(rows.Column(perplexities, page.Number))))
	}
	return sentences
}
