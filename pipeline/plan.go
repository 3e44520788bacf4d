package pipeline

import (
	"slices"
	"sync"

	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/models"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

// The stages. Raise a revision whenever the stage comes to compute something
// else from the same inputs, so that existing studies redo it.
var (
	ingestStage     = engine.Stage{Name: "ingest", Revision: 3}
	discretiseStage = engine.Stage{Name: "discretise", Revision: 8}
	fitStage        = engine.Stage{Name: "fit", Revision: 5}
	simulateStage   = engine.Stage{Name: "simulate", Revision: 3}
	measureStage    = engine.Stage{Name: "measure", Revision: 3}
	classifyStage   = engine.Stage{Name: "classify", Revision: 2}
	recoverStage    = engine.Stage{Name: "recover", Revision: 2}
	simsStage       = engine.Stage{Name: "sims", Revision: 3}
	reportStage     = engine.Stage{Name: "report", Revision: 5}
)

// planners adds each stage's tasks to a plan, in the order the stages run.
var planners = []struct {
	stage engine.Stage
	add   func(*plan) error
}{
	{ingestStage, (*plan).addIngest},
	{discretiseStage, (*plan).addDiscretise},
	{fitStage, (*plan).addFit},
	{simulateStage, (*plan).addSimulate},
	{measureStage, (*plan).addMeasure},
	{classifyStage, (*plan).addClassify},
	{recoverStage, (*plan).addRecover},
	{simsStage, (*plan).addSims},
	{reportStage, (*plan).addReport},
}

// Stages lists the names of the stages in the order they run.
func Stages() []string {
	names := make([]string, len(planners))
	for i, planner := range planners {
		names[i] = planner.stage.Name
	}
	return names
}

// plan is the task graph of a study. It is a function of the snapshot alone,
// so that a cluster node can build the same one.
type plan struct {
	*engine.Graph
	snapshot
	dir string
	// mazesDigest stands for the mazes in the settings of each task that uses them, and mazesLabel says where they were written.
	mazesDigest, mazesLabel string

	// groups lists the groups and subjects that have a trial listed, in natural
	// order. A subject may still turn out to have no usable path.
	groups []group
	// subjects holds each group's, once a task has read them.
	subjects sync.Map
	// specs holds the models that apply to each group.
	specs map[string]models.Specs
	// conditioned marks the groups that have a trial with a condition.
	conditioned map[string]bool
	// readings maps each log that is read to its task, and logTable is the task that sums them up.
	readings map[*rawLog]*engine.Task
	logTable *engine.Task
	// experiments maps each wanted experiment to the task that writes its page and results.
	experiments map[string]*engine.Task
}

type group struct {
	name     string
	subjects []string
}

func newPlan(dir string, from snapshot) (*plan, error) {
	p := &plan{Graph: engine.NewGraph(uint64(from.Settings.Seed)), snapshot: from, dir: dir, mazesDigest: digestOf(from.Mazes), mazesLabel: from.mazeFiles()}
	if p.Settings.Task.Ends == "log" && len(p.Settings.Classify.Measures) == 0 {
		// Subjects may end each log at home, and agents anywhere. The other measures depend on that.
		p.Settings.Classify.Measures = []string{"diffusivity", "turn"}
	}
	for _, planner := range planners {
		if planner.stage == recoverStage && !from.Extras.Recovery {
			continue
		}
		if err := planner.add(p); err != nil {
			return nil, err
		}
	}
	p.estimateBehaviour()
	return p, nil
}

// published reports whether this is the published study, whole and alone.
func (p *plan) published() bool {
	return p.Settings.Published && !slices.ContainsFunc(p.Logs, func(log *rawLog) bool {
		return slices.ContainsFunc(log.Trials, func(trial ingest.Assignment) bool {
			return log.Paths == nil || trial.Exclude || trial.Order != nil
		})
	})
}
