package classify

import (
	"cmp"
	"maps"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/seed"
)

// Comparison holds the tables that set subjects' paths beside agents'.
type Comparison struct {
	Similarity    []data.SimilarityRow
	Dissimilarity []data.DissimilarityRow
	Confusion     []data.ConfusionRow
}

// Compare sets the measures of subjects' paths beside those of agents' paths.
//
// Paths are pooled by group, maze and start, or under the "yoked" protocol by
// subject and maze. Each pool has its own covariance, and Mahalanobis distances
// are taken between all of its paths. Each start has its own classifier in its
// pool's metric. A pool or start counts only if every model has a measured path
// there, so that all models are judged on the same paths.
//
// Where agents follow the subjects' own trials, a pool is the trials of one maze,
// start and goal at a like stage of learning. It has one classifier, and needs
// five measured paths of every model. Each subject's rows must be in the order run.
func Compare(table []data.MeasureRow, protocol string, settings data.ClassifySettings, root uint64) (Comparison, error) {
	columns, err := measureColumns(settings.Compared(protocol))
	if err != nil {
		return Comparison{}, err
	}
	yoked := protocol == "yoked"
	units := rows.GroupBy(pointersTo(table), func(r *data.MeasureRow) [2]string {
		if yoked {
			return [2]string{r.Group, r.Subject}
		}
		return [2]string{r.Group}
	})
	var all Comparison
	for _, unit := range units {
		c := comparer{settings: settings, columns: columns, yoked: yoked, root: root, models: modelsOf(unit), group: unit[0].Group}
		if yoked {
			c.subject = unit[0].Subject
		}
		c.following = slices.ContainsFunc(unit, func(r *data.MeasureRow) bool { return r.Follows != "" })
		if err := c.appendTo(&all, unit); err != nil {
			return Comparison{}, err
		}
	}
	return all, nil
}

func modelsOf(table []*data.MeasureRow) []string {
	var models []string
	for _, row := range table {
		if row.Source != data.SubjectSource && !slices.Contains(models, row.Source) {
			models = append(models, row.Source)
		}
	}
	slices.Sort(models)
	return models
}

// comparer compares the paths of one group, or when yoked of one subject.
type comparer struct {
	settings       data.ClassifySettings
	columns        columns
	yoked          bool
	following      bool
	root           uint64
	group, subject string
	// models numbers the sources; the subjects come after them.
	models []string
}

// measured is a path with its whitened measures and the number of its source.
type measured struct {
	*data.MeasureRow
	point  []float64
	source int
}

// trialKey tells apart the trials of one maze.
type trialKey struct {
	session string
	number  int32
}

// trialOf leaves out the session of an agent that stands for all subjects, which is only that of one of them.
func (c *comparer) trialOf(path measured) trialKey {
	if c.yoked || c.following {
		return trialKey{path.Session, path.Trial}
	}
	return trialKey{number: path.Trial}
}

// poolResult is what one pool adds to a Comparison.
type poolResult struct {
	similarity []data.SimilarityRow
	confusion  []data.ConfusionRow
	// distances holds the mean between each two sources, NaN where there is no pair of paths.
	distances [][]float64
}

func (c *comparer) appendTo(all *Comparison, table []*data.MeasureRow) error {
	if len(c.models) == 0 {
		return nil
	}
	pools := c.pools(table)
	results := make([]poolResult, len(pools))
	if err := parallel.Try(len(pools), func(i int) (err error) {
		results[i], err = c.comparePool(pools[i])
		return err
	}); err != nil {
		return err
	}
	for _, result := range results {
		all.Similarity = append(all.Similarity, result.similarity...)
		all.Confusion = append(all.Confusion, result.confusion...)
	}
	all.Dissimilarity = append(all.Dissimilarity, c.dissimilarity(results)...)
	return nil
}

func (c *comparer) pools(table []*data.MeasureRow) [][]*data.MeasureRow {
	switch {
	case c.yoked:
		return rows.GroupBy(table, func(r *data.MeasureRow) int32 { return r.Maze })
	case c.following:
		return followedPools(table, len(c.models))
	default:
		return rows.GroupBy(table, func(r *data.MeasureRow) [2]int32 { return [2]int32{r.Maze, r.Trial} })
	}
}

func (c *comparer) comparePool(table []*data.MeasureRow) (result poolResult, err error) {
	paths, err := c.whitened(table)
	if err != nil || !c.hasEveryModel(paths) {
		return result, err
	}
	clouds := newClouds(paths, len(c.models)+1)
	result.distances = meanDistances(clouds)
	starts := [][]measured{paths}
	if c.yoked {
		starts = rows.GroupBy(paths, c.trialOf)
	}
	for _, start := range starts {
		agents, subjects := c.split(start)
		votes, confusion, err := c.classify(agents, subjects)
		if err != nil {
			return result, err
		}
		result.confusion = append(result.confusion, confusion...)
		for i, path := range subjects {
			for class, model := range c.models {
				row := data.SimilarityRow{
					Group: c.group, Subject: path.Subject, Maze: path.Maze, Trial: path.Trial, Session: path.Session,
					Model: model, Mahalanobis: clouds[class].meanDistance(path.point),
				}
				if votes != nil {
					row.Votes, row.Chosen = &votes[i].Shares[class], new(votes[i].Class == class)
				}
				result.similarity = append(result.similarity, row)
			}
		}
	}
	return result, nil
}

// whitened returns the paths that have every compared measure.
func (c *comparer) whitened(table []*data.MeasureRow) ([]measured, error) {
	paths, points := make([]measured, 0, len(table)), make([][]float64, 0, len(table))
	for _, row := range table {
		if point, complete := c.columns.of(row.Measures); complete {
			source := slices.Index(c.models, row.Source)
			if source < 0 {
				source = len(c.models)
			}
			paths, points = append(paths, measured{MeasureRow: row, source: source}), append(points, point)
		}
	}
	points, err := Whiten(points)
	for i, point := range points {
		paths[i].point = point
	}
	return paths, err
}

func (c *comparer) hasEveryModel(paths []measured) bool {
	counts, fewest := make([]int, len(c.models)+1), 1
	for _, path := range paths {
		counts[path.source]++
	}
	if c.following {
		fewest = fewestFollowers
	}
	return slices.Min(counts[:len(c.models)]) >= fewest
}

func (c *comparer) split(paths []measured) (agents, subjects []measured) {
	for _, path := range paths {
		if path.source < len(c.models) {
			agents = append(agents, path)
		} else {
			subjects = append(subjects, path)
		}
	}
	return agents, subjects
}

// classify trains one start's classifier on its agents, cross-validates it and
// applies it to the subjects. It needs two models, and two agents for each.
func (c *comparer) classify(agents, subjects []measured) ([]Vote, []data.ConfusionRow, error) {
	classes := len(c.models)
	if classes < 2 || len(agents) < 2*classes || !c.hasEveryModel(agents) {
		return nil, nil, nil
	}
	first := agents[0]
	// With more neighbours than one model has agents, no vote could be unanimous,
	// and with all of them every vote would be a tie.
	k := min(c.settings.Neighbours, (len(agents)+classes-1)/classes)
	knn := KNN{Points: pointsOf(agents), K: k, Seed: seed.Derive(c.root, c.group, cmp.Or(c.subject, first.Follows), first.Maze, first.Trial)}
	for _, agent := range agents {
		knn.Classes = append(knn.Classes, agent.source)
	}
	heldOut, err := knn.CrossValidate(c.settings.Folds)
	if err != nil {
		return nil, nil, err
	}
	votes, err := knn.Predict(pointsOf(subjects))
	return votes, c.confusion(agents, heldOut, k), err
}

// confusion counts what held-out agents were called, trial by trial.
func (c *comparer) confusion(agents []measured, heldOut []Vote, k int) (table []data.ConfusionRow) {
	classes, counts := len(c.models), map[trialKey][]int32{}
	for i, agent := range agents {
		trial := c.trialOf(agent)
		if counts[trial] == nil {
			counts[trial] = make([]int32, classes*classes)
		}
		counts[trial][agent.source*classes+heldOut[i].Class]++
	}
	for _, trial := range slices.SortedFunc(maps.Keys(counts), func(a, b trialKey) int {
		return cmp.Or(cmp.Compare(a.number, b.number), cmp.Compare(a.session, b.session))
	}) {
		for cell, count := range counts[trial] {
			if count > 0 {
				table = append(table, data.ConfusionRow{
					Group: c.group, Subject: c.subject, Maze: agents[0].Maze, Trial: trial.number, Session: trial.session,
					Model: c.models[cell/classes], Predicted: c.models[cell%classes], Paths: count, Neighbours: int32(k),
				})
			}
		}
	}
	return table
}

func pointsOf(paths []measured) [][]float64 {
	points := make([][]float64, len(paths))
	for i, path := range paths {
		points[i] = path.point
	}
	return points
}

// dissimilarity averages the pools' distances between sources.
func (c *comparer) dissimilarity(results []poolResult) []data.DissimilarityRow {
	sources := append(slices.Clone(c.models), data.SubjectSource)
	var table []data.DissimilarityRow
	for a := range sources {
		for b := range a + 1 {
			var distance mean
			for _, result := range results {
				if result.distances != nil {
					distance.add(result.distances[a][b])
				}
			}
			if distance.count > 0 {
				table = append(table, data.DissimilarityRow{
					Group: c.group, Subject: c.subject, Source: sources[a], Other: sources[b],
					Distance: distance.value(), Pools: int32(distance.count),
				})
			}
		}
	}
	return table
}
