package behaviour

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/natural"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// performed holds what the methods page says of sessions, conditions and the measures of tracks.
type performed struct {
	trials     []data.TrackMeasureRow
	effects    []data.ConditionEffectRow
	parameters []parameterEffect
}

func readPerformed(study Study) (performed, error) {
	trials, trialsErr := store.Read[data.TrackMeasureRow](study.Tables)
	effects, effectsErr := store.Read[data.ConditionEffectRow](study.Tables)
	parameters, parametersErr := store.Read[parameterEffect](study.Tables)
	return performed{trials, effects, parameters}, errors.Join(trialsErr, effectsErr, parametersErr)
}

// distinct returns the labels of some rows in natural order, less the empty one.
func distinct[Row any](all []Row, label func(Row) string) []string {
	return slices.Compact(slices.SortedFunc(slices.Values(rows.Where(rows.Column(all, label), func(l string) bool { return l != "" })), natural.Compare))
}

func (p performed) describeSessions() []string {
	var counts []int
	for _, own := range rows.GroupBy(p.trials, func(t data.TrackMeasureRow) [2]string { return [2]string{t.Group, t.Subject} }) {
		counts = append(counts, len(distinct(own, func(t data.TrackMeasureRow) string { return t.Session })))
	}
	if len(counts) == 0 || slices.Max(counts) < 2 {
		return nil
	}
	span := fmt.Sprint(slices.Max(counts))
	if fewest := max(1, slices.Min(counts)); fewest < slices.Max(counts) {
		span = fmt.Sprintf("%d to %s", fewest, span)
	}
	return []string{"Each subject's analysed trials came from " + span + " sessions, which were joined into one history, with no allowance for the time between them."}
}

func (p performed) describeTracks(study Study, trials []trackedTrial) []string {
	units := distinct(p.trials, func(t data.TrackMeasureRow) string { return t.Unit })
	if len(units) == 0 {
		return nil
	}
	setting := func(of func(data.Rig) float64) string {
		values := distinct(trials, func(t trackedTrial) string {
			rig, defined := study.Settings.Rigs[t.Rig]
			if !defined {
				rig = data.DefaultRig()
			}
			if !t.hasPath() || t.Duration == nil || rig.Discretised {
				return ""
			}
			return fmt.Sprintf("%g", of(rig))
		})
		unit := map[bool]string{false: " cell", true: " unit"}[study.onGraph()]
		if len(values) > 1 {
			return strings.Join(values, " or ") + unit + "s, by rig,"
		} else if slices.Equal(values, []string{"1"}) {
			return "1" + unit
		}
		return strings.Join(values, "") + unit + "s"
	}
	sentences := []string{fmt.Sprintf("Latency ran from the first position to the arrival, and a failed trial counted in full. Distance (in %s) was summed along the cleaned track, "+
		"less impossible leaps and long losses of tracking, in strides of at least %s so that jitter added none. Mean speed was that distance over the time seen, "+
		"and a stride that took a second or more counted as time still.", strings.Join(units, " or "), setting(func(r data.Rig) float64 { return r.StillRadius }))}
	if slices.ContainsFunc(p.trials, func(t data.TrackMeasureRow) bool { return t.TimeByWall != nil }) {
		sentences = append(sentences, "Time within "+setting(func(r data.Rig) float64 { return r.WallBand })+" of the outer edge counted as by the wall.")
	}
	if slices.ContainsFunc(p.trials, func(t data.TrackMeasureRow) bool { return t.TimeNearGoal != nil }) {
		sentences = append(sentences, "On probes we measured the time within "+setting(func(r data.Rig) float64 { return r.GoalRadius })+
			" of the former goal's centre, and the entries into its "+study.place()+".")
	}
	return sentences
}

func (p performed) describeConditions() (sentences []string) {
	if tested := rows.Where(p.effects, func(e data.ConditionEffectRow) bool { return e.P != nil }); len(tested) > 0 {
		conditions := slices.Concat(rows.Column(tested, func(e data.ConditionEffectRow) []string { return []string{e.Condition, e.Other} })...)
		sentences = append(sentences, fmt.Sprintf("Each subject's measures were averaged within each condition (%s), and every two conditions of a group were compared by %s, "+
			"with Holm's correction over the group's tests.", page.List(distinct(conditions, func(name string) string { return name })),
			testsUsed(rows.Column(tested, func(e data.ConditionEffectRow) bool { return e.Paired }))))
	}
	if tested := rows.Where(p.parameters, func(e parameterEffect) bool { return e.P != nil }); len(tested) > 0 {
		sentences = append(sentences, fmt.Sprintf("Each subject was fitted again under the %s analysis, with %s free to differ by condition, the other parameters shared, "+
			"and one learner living through all its trials. Estimates that the choices did not determine were left out, and the rest were compared by %s, "+
			"with Holm's correction over each model's tests.", page.List(distinct(tested, func(e parameterEffect) string { return e.Analysis })),
			page.List(distinct(tested, func(e parameterEffect) string { return symbol(e.Parameter) })),
			testsUsed(rows.Column(tested, func(e parameterEffect) bool { return e.Paired }))))
	}
	if len(sentences) == 0 {
		return nil
	}
	if sentences = append(sentences, effectSizeMethod); slices.ContainsFunc(p.effects, isConfounded) {
		sentences = append(sentences, "Conditions also differed in their order or their mazes, for which the tests did not adjust.")
	}
	return sentences
}

func testsUsed(paired []bool) string {
	switch {
	case !slices.Contains(paired, false):
		return "paired t tests"
	case !slices.Contains(paired, true):
		return "Welch's t tests"
	}
	return "paired t tests, or Welch's where few subjects had both conditions"
}
