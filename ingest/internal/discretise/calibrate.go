package discretise

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/track"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// calibrate judges together the trials that have been settled since it was last called.
func (d *Discretiser) calibrate() {
	slices.SortFunc(d.unjudged, func(a, b *pendingTrial) int { return a.place - b.place })
	for _, same := range rows.GroupBy(d.unjudged, func(p *pendingTrial) string { return p.log.Rig }) {
		name := same[0].log.Rig
		outlines := rows.Column(same, func(p *pendingTrial) *track.Outline { return p.result.Outline })
		judged := track.Calibrate(outlines, d.mazes, name, d.rig(name).EdgeMargin)
		all := d.calibrations[name]
		if all == nil {
			all = new(calibration)
			d.calibrations[name] = all
		}
		all.offFloor, all.startErrors = append(all.offFloor, judged.OffFloor...), append(all.startErrors, judged.StartErrors...)
		for _, misfit := range judged.Misfits {
			var refused []*pendingTrial
			for _, i := range misfit.Trials {
				p := same[i]
				p.misfit = "the track " + misfit.Cause + "; " + misfit.Remedy
				if p.result.Flags.Add(track.Miscalibrated); !p.Accept {
					refused = append(refused, p)
				}
			}
			if len(refused) > 0 {
				all.warnings = append(all.warnings, "in "+listTrials(refused)+", "+refused[0].misfit)
			}
		}
	}
	d.unjudged = nil
}

// calibration gathers the verdicts on one rig.
type calibration struct {
	offFloor, startErrors []float64
	warnings              []string
}

// listTrials names trials as in "maze 2 trials 1–3, 5 and maze 3 trial 1".
func listTrials(trials []*pendingTrial) string {
	const most = 6
	var mazes []string
	for _, same := range rows.GroupBy(trials, (*pendingTrial).Sitting) {
		numbers := slices.Sorted(slices.Values(rows.Column(same, func(p *pendingTrial) int { return p.Trial })))
		var spans []string
		for from, to := 0, 0; from < len(numbers); from = to + 1 {
			to = from
			for to+1 < len(numbers) && numbers[to+1] == numbers[to]+1 {
				to++
			}
			if spans = append(spans, fmt.Sprint(numbers[from])); to > from {
				spans[len(spans)-1] += fmt.Sprint("–", numbers[to])
			}
		}
		word := "trials"
		if len(numbers) == 1 {
			word = "trial"
		}
		mazes = append(mazes, fmt.Sprintf("%s %s %s", same[0].Sitting(), word, strings.Join(spans, ", ")))
	}
	if len(mazes) > most {
		mazes = append(mazes[:most-1], fmt.Sprintf("%d more mazes", len(mazes)-most+1))
	}
	return strings.Join(mazes, " and ")
}

// Calibrations is ingest.Discretiser.Calibrations.
func (d *Discretiser) Calibrations() []data.CalibrationRow {
	var made []data.CalibrationRow
	if warning := track.RecordedMisfit(d.recorded, d.mazes); warning != "" {
		made = append(made, data.CalibrationRow{Group: d.subject.Group, Subject: d.subject.Subject, Trials: int32(len(d.recorded)), Warning: warning})
	}
	for _, rig := range slices.Sorted(maps.Keys(d.calibrations)) {
		all := d.calibrations[rig]
		made = append(made, data.CalibrationRow{
			Group: d.subject.Group, Subject: d.subject.Subject, Rig: rig, Trials: int32(len(all.offFloor)),
			OffTileShare: data.Nullable(stat.Mean(all.offFloor)), StartError: data.Nullable(stat.Mean(all.startErrors)), Warning: strings.Join(all.warnings, "; and "),
		})
	}
	return made
}
