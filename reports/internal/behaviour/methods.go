package behaviour

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/domain/status"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/helpers/version"
)

// Methods returns the builder of the page that describes what was done, for a paper.
func Methods() Builder {
	return Builder{"methods", methodsPage, []string{
		"quality", "fits", "parameters", "statistics", "knn_confusion", "embedding", "agent_examples", "check_statistics",
		"track_measures", "condition_effects", "parameter_effects",
	}}
}

// The page describes a step only if its table has rows, and takes from the
// tables whatever a stage had to adapt to the data.
func methodsPage(study Study) (page.Page, error) {
	trials, err1 := store.Read[trackedTrial](study.Tables)
	fitted, err2 := readModelled(study, []string{"fits", "parameters"})
	statistics, err3 := store.Read[data.StatisticRow](study.Tables)
	confusion, err4 := store.Read[data.ConfusionRow](study.Tables)
	embedding, err5 := store.Read[data.EmbeddingRow](study.Tables)
	set, err6 := maze.New(study.Mazes)
	checks, err7 := store.Read[data.CheckStatisticRow](study.Tables)
	done, err8 := readPerformed(study)
	if err := errors.Join(err1, err2, err3, err4, err5, err6, err7, err8, study.readAgents()); err != nil {
		return page.Page{}, err
	}
	p := page.Page{Title: "Methods and credits", Summary: "The sources of predmap's methods. Each simulation's page gives its own method."}
	paragraph := func(title string, sentences []string) {
		if len(sentences) > 0 {
			p.Sections = append(p.Sections, page.Section{Title: title, Finding: strings.Join(sentences, " ")})
		}
	}
	if len(study.Groups) > 0 && len(study.Mazes) > 0 {
		p.Summary = "A draft for the methods section of a paper, written from this study's settings and tables."
		limits := rows.Where(statistics, func(row data.StatisticRow) bool { return row.Test == "step_limit" })
		paragraph("Data", slices.Concat(describeData(study, set, trials), done.describeSessions(), describeRigs(study, trials)))
		paragraph("Measures of tracks", done.describeTracks(study, trials))
		if len(fitted.fits) > 0 {
			paragraph("Task", describeTask(study, set))
		}
		paragraph("Model fitting", describeFitting(fitted))
		paragraph("Comparing conditions", done.describeConditions())
		paragraph("Checking the models", describeCheck(study, checks))
		paragraph("Simulated agents", describeSimulation(study, limits))
		paragraph("Comparing paths", describeClassification(study, confusion, embedding))
	}
	p.Sections = append(p.Sections, creditsSection(study.Settings.Published))
	return p, nil
}

// trackedTrial reads some columns of the quality table.
type trackedTrial struct {
	Group   string `parquet:"group,dict"`
	Subject string `parquet:"subject,dict"`
	Maze    int32  `parquet:"maze"`
	Rig     string `parquet:"rig,dict"`
	Status  string `parquet:"status,dict"`
	// Duration is null for a path that came already discretised.
	Duration *float64 `parquet:"duration"`
}

func (trackedTrial) Table() string { return data.QualityRow{}.Table() }

func (t trackedTrial) hasPath() bool { return t.Status == status.Clean || t.Status == status.Flagged }

func describeData(study Study, set *maze.Set, trials []trackedTrial) []string {
	var groups []string
	for _, group := range rows.GroupBy(rows.Where(trials, trackedTrial.hasPath), func(t trackedTrial) string { return t.Group }) {
		subjects := len(rows.GroupBy(group, func(t trackedTrial) string { return t.Subject }))
		groups = append(groups, fmt.Sprintf("%s of %s in group %s", page.Count(len(group), "path"), page.Count(subjects, "subject"), group[0].Group))
	}
	if len(groups) == 0 {
		return []string{"No trial gave a path."}
	}
	numbers := slices.Compact(slices.Sorted(slices.Values(rows.Column(trials, func(t trackedTrial) int { return int(t.Maze) }))))
	sentences := []string{fmt.Sprintf("We analysed %s, with predmap %s (random seed %d). The design had %s.",
		page.List(groups), version.String(), study.Settings.Seed, sizeOf(set, numbers))}
	if len(study.Settings.Synthetic) > 0 {
		sentences = append(sentences, "The data are synthetic.")
	}
	var left []string
	for _, fate := range [][2]string{{status.Excluded, "excluded beforehand"}, {status.SetAside, "whose log was unusable"}, {status.NoPath, "without a recorded path"}} {
		if n := len(rows.Where(trials, func(t trackedTrial) bool { return t.Status == fate[0] })); n > 0 {
			left = append(left, page.Count(n, "trial")+" "+fate[1])
		}
	}
	if len(left) > 0 {
		sentences = append(sentences, "That leaves out "+page.List(left)+".")
	}
	return sentences
}

// describeRigs says how tracks became paths, for each rig that a path came through.
func describeRigs(study Study, trials []trackedTrial) (sentences []string) {
	rigs := map[string]data.Rig{"default": data.DefaultRig()} // the logs of a graph need none
	maps.Copy(rigs, study.Settings.Rigs)
	trials = rows.Where(trials, trackedTrial.hasPath)
	tracked := rows.Where(trials, func(t trackedTrial) bool { return t.Duration != nil && !rigs[t.Rig].Discretised })
	if n := len(trials) - len(tracked); n > 0 {
		sentences = append(sentences, fmt.Sprintf("Of the paths, %s came already discretised and were kept as recorded.", page.Whole(n)))
	}
	if len(tracked) > 0 {
		sentences = append(sentences, "Tracked positions were mapped onto the maze, and each whole track was matched to the likeliest route along its open moves. "+
			"Impossible leaps were never filled in, and doubtful moves beside a leap or a gap were left out.")
	}
	ending := func(rig data.Cleaning) string { return trialEnd(rig, study.Settings.Task.Ends == "log") }
	used := rows.GroupBy(tracked, func(t trackedTrial) string { return t.Rig })
	for _, describe := range []func(data.Cleaning) string{cleaningSteps, ending} {
		text := func(ofRig []trackedTrial) string { return describe(rigs[ofRig[0].Rig].Cleaning) }
		for _, alike := range rows.GroupBy(used, text) {
			subject := "For all tracks"
			if len(alike) < len(used) {
				subject = "For rig " + strings.Join(rows.Column(alike, func(ofRig []trackedTrial) string { return ofRig[0].Rig }), " and rig ")
			}
			sentences = append(sentences, subject+", "+text(alike[0])+".")
		}
	}
	if study.onGraph() {
		words := strings.NewReplacer("skipped cells", "skipped nodes", "through open tiles", "along edges", "pass a tile's edge", "come within half a unit of the next node and pass the middle of its edge", " cells", " units")
		return rows.Column(sentences, words.Replace)
	}
	return sentences
}

// cleaningSteps leaves out the steps that are turned off.
func cleaningSteps(rig data.Cleaning) string {
	var steps []string
	step := func(format string, value float64) {
		if value > 0 {
			steps = append(steps, fmt.Sprintf(format, value))
		}
	}
	step("any samples with a tracker confidence below %g were dropped", rig.MinConfidence)
	step("leaps faster than %g cells/s were rejected", rig.MaxSpeed)
	step("gaps of up to %g s were bridged", rig.MaxGap)
	step("positions were smoothed by a moving average of %g s", rig.Smoothing)
	step("a move had to pass a tile's edge by %g cells", rig.EdgeMargin)
	step("there-and-back visits under %g s were ignored", rig.MinDwell)
	return page.List(append(steps, "skipped cells were filled in through open tiles for up to "+page.Count(rig.MaxBridge, "move")))
}

func trialEnd(rig data.Cleaning, wholeLog bool) string {
	if wholeLog && rig.TimeLimit > 0 {
		return fmt.Sprintf("a trial ended with its log, or after %g s", rig.TimeLimit)
	} else if wholeLog {
		return "a trial ended with its log"
	}
	text := "a trial ended on arrival at the goal"
	if rig.GoalWait > 0 {
		text = fmt.Sprintf("a trial ended after %g s on the goal", rig.GoalWait)
	}
	if rig.TimeLimit > 0 {
		text += fmt.Sprintf(", or after %g s without arrival", rig.TimeLimit)
	}
	return text
}

func creditsSection(published bool) page.Section {
	sources := page.Table{Name: "sources", Caption: "Cite the sources of the parts that you use.", Header: []string{"For", "Source"}, Rows: [][]string{
		{"Task, learners and path measures", "de Cothi, doctoral thesis, chapter 2"},
		{"Yoked agents and path distance", "de Cothi et al. (2022), Current Biology 32:3676"},
		{"Random-effects model selection", "Stephan et al. (2009), NeuroImage 46:1004; Rigoux et al. (2014), NeuroImage 84:971"},
		{"t-SNE", "van der Maaten and Hinton (2008)"},
		{"Successor features from boundary vector cells", "de Cothi and Barry (2020), Neurobiological successor features for spatial navigation"},
		{"The predictive map", "Stachenfeld, Botvinick and Gershman (2017), Nature Neuroscience, doi:10.1038/nn.4650"},
		{"Geodesic place and grid cells", "Gustafson and Daw (2011), PLoS Computational Biology 7(10):e1002235"},
	}}
	section := page.Section{
		Title: "Credits", Tables: []page.Table{sources},
		Finding: "predmap implements published methods. Its figures are set in Liberation Sans, " +
			"with the colour-blind safe palettes of Okabe and Ito and of Tol, and colour maps after viridis and Moreland.",
	}
	if published {
		section.Finding += " The mazes and the paths of the rats and people are those of de Cothi et al. (2022), from the authors' repository willdecothi/Predictive-maps-in-rats-and-humans."
	}
	return section
}
