package pipeline

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"time"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/domain/draft"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/parallel"
)

// These keep the setup page to a few megabytes, and quick under the hand, however large the study.
const (
	mostSetupLogs, mostSetupSamples = 1000, 10_000_000
	mostTrialSamples                = 500_000
	mostSetupNotices                = 5
)

// glance is a log as the setup page needs it.
type glance struct {
	ingest.Log
	lacks  []string
	tracks [][][2]float64 // by the entry's trials
	err    error
}

// sampleTracks reads the logs, or an even share of each rig's and maze's, and says which it could not.
func sampleTracks(ctx context.Context, dir string, settings data.Settings, entries []ingest.Entry) (sources []*draft.Source, notices []string) {
	sourceOf := func(rig, group string) *draft.Source {
		at := slices.IndexFunc(sources, func(s *draft.Source) bool { return s.Rig == rig && s.Group == group })
		if at < 0 {
			at, sources = len(sources), append(sources, &draft.Source{Rig: rig, Group: group})
		}
		return sources[at]
	}
	var logs []ingest.Entry
	for _, entry := range entries {
		if len(entry.Trials) == 0 && entry.Problem != "" {
			notices = append(notices, entry.Problem)
		}
		entry.Trials = slices.DeleteFunc(slices.Clone(entry.Trials), func(trial ingest.Assignment) bool { return trial.Exclude })
		if entry.File != "" && entry.Paths == nil && len(entry.Trials) > 0 && !settings.Rigs[entry.Rig].Discretised {
			logs = append(logs, entry)
			for _, trial := range entry.Trials {
				sourceOf(entry.Rig, trial.Group).Trials++
			}
		}
	}
	held := 0
	for batch := range slices.Chunk(inTurns(logs)[:min(len(logs), mostSetupLogs)], 16) {
		if held > mostSetupSamples {
			break
		}
		glances := make([]glance, len(batch))
		parallel.For(len(batch), func(i int) { glances[i] = glanceAt(ctx, dir, settings, batch[i]) })
		for i, g := range glances {
			if g.err != nil {
				message, _ := explainRead(&rawLog{Entry: batch[i]}, g.err)
				notices = append(notices, message)
				continue
			}
			for k, trial := range batch[i].Trials {
				held += len(g.tracks[k])
				g.addTo(sourceOf(batch[i].Rig, trial.Group), draft.Track{Label: labelOf(trial), Trial: trial.Trial, Points: g.tracks[k]})
			}
		}
	}
	thinTracks(sources)
	if more := len(notices) - mostSetupNotices; more > 0 {
		notices = append(notices[:mostSetupNotices], fmt.Sprintf("%s could not be shown either; predmap check lists them all", page.Count(more, "more log")))
	}
	return sources, notices
}

// inTurns orders logs so that every group's first of each maze comes before any second.
func inTurns(logs []ingest.Entry) []ingest.Entry {
	var turns [][]ingest.Entry
	taken := map[[3]string]int{}
	for _, log := range logs {
		kind := [3]string{log.Rig, log.Trials[0].Group, labelOf(log.Trials[0])}
		if taken[kind] == len(turns) {
			turns = append(turns, nil)
		}
		turns[taken[kind]] = append(turns[taken[kind]], log)
		taken[kind]++
	}
	return slices.Concat(turns...)
}

func (g glance) addTo(source *draft.Source, track draft.Track) {
	if source.Format == "" {
		source.Format, source.Points, source.Individuals, source.Point, source.Individual = g.Format, g.Points, g.Individuals, g.Point, g.Individual
	}
	source.Lacks = slices.Compact(slices.Sorted(slices.Values(append(source.Lacks, g.lacks...))))
	if len(track.Points) > 0 {
		source.Tracks = append(source.Tracks, track)
	}
}

// glanceAt reads a log even if its rig has yet to give a frame rate, or to choose a point or an individual.
func glanceAt(ctx context.Context, dir string, settings data.Settings, entry ingest.Entry) glance {
	rig, defined := settings.Rigs[entry.Rig]
	if !defined {
		rig = data.DefaultRig()
	}
	options := ingest.Options{Reading: rig.Reading, Rig: entry.Rig, Describing: true}
	if entry.Dated {
		options.Origin = time.Unix(0, 0)
	}
	var lacks []string
	for {
		g, timeless := glance{tracks: make([][][2]float64, len(entry.Trials))}, false
		g.Log, g.err = ingest.Read(filepath.Join(dir, entry.File), entry.File, options, func(batch []data.Sample) error {
			for _, sample := range batch {
				timeless = timeless || math.IsNaN(sample.T)
				if math.IsNaN(sample.X+sample.Y) || sample.Confidence < rig.MinConfidence || sample.X == 0 && sample.Y == 0 {
					continue
				}
				for k, trial := range entry.Trials {
					// A trial that is cut by times has no samples until there are some.
					if (trial.Start == nil || sample.T >= *trial.Start) && (trial.End == nil || sample.T <= *trial.End) {
						g.tracks[k] = append(g.tracks[k][:min(len(g.tracks[k]), mostTrialSamples)], [2]float64{sample.X, sample.Y})
					}
				}
			}
			return ctx.Err()
		})
		switch {
		case g.err != nil && rig.Individual == "" && !slices.Contains(lacks, "individual") && g.Individual == "" && len(g.Individuals) > 1:
			options.Individual, lacks = g.Individuals[0], append(lacks, "individual")
		case g.err != nil && rig.Point == "" && !slices.Contains(lacks, "point") && g.Point == "" && len(g.Points) > 1:
			options.Point, lacks = g.Points[0], append(lacks, "point")
		default:
			if g.lacks = lacks; timeless {
				g.lacks = append(lacks, "fps")
			}
			return g
		}
	}
}
