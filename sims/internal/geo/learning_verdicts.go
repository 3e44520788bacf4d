package geo

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// replacing returns the worlds with what some bases learnt put in the place of what others did.
func replacing(worlds []trained, pairs [2][2]basis) []trained {
	worlds = slices.Clone(worlds)
	for i := range worlds {
		for _, pair := range pairs {
			worlds[i].outcomes[pair[0]] = worlds[i].outcomes[pair[1]]
		}
	}
	return worlds
}

// judge adds the verdicts on the built-in worlds, their controls and the findings. The paper claims nothing about a study's own worlds.
func judge(out *experiment.Output, wide, tight []trained, s data.GeoLearning) {
	all := slices.Concat(wide, tight)
	beside := func(control experiment.Control, c claim, worlds, without []trained) page.Result {
		return control.Beside(c.verdict(c.compare(worlds)), c.verdict(c.compare(without)))
	}
	unshared := experiment.Control{Name: "no sharing between places (a tabular basis)", Rest: "the learning rule"}
	out.Page.Sections = slices.Insert(out.Page.Sections, 0, page.Section{
		Title: "The paper's claims about speed",
		Results: []page.Result{
			beside(unshared, spatialBeatsTabular, wide, replacing(wide, euclideanToTabular)),
			beside(experiment.Control{Name: "no narrow openings (the open worlds)", Rest: straightLines.Rest}, euclideanFails, tight, wide),
			beside(straightLines, geodesicRecovers, tight, replacing(tight, geodesicToEuclidean)),
			beside(straightLines, geodesicKeepsUp, all, replacing(all, geodesicToEuclidean)),
		},
		Method: "Each claim is judged by its least favourable ratio, over place and grid cells and over the worlds: the open ones for the first claim, " +
			"the narrow ones for the next two, and all six for the last. The sections below hold every ratio.",
	})
	out.Control(unshared, valuesSection(replacing(all, euclideanToTabular), s).Results, "wall_contrast.euclidean")
	out.Control(straightLines, valuesSection(replacing(all, geodesicToEuclidean), s).Results, "wall_contrast.geodesic")

	out.KeyFigure = "narrow-curves"
	out.Find("faster learning with place and grid cells", fmt.Sprintf("In open worlds, ordinary place and grid cells take %s times the steps of a learner that treats each spot apart.",
		span(spatialBeatsTabular.compare(wide))), spatialBeatsTabular.key)
	out.Find("the failure of Euclidean cells in narrow worlds", fmt.Sprintf("In narrow worlds, they end up taking %s times its steps.",
		span(euclideanFails.compare(tight))), euclideanFails.key, "wall_contrast.euclidean")
	out.Find("the advantage of geodesic cells", fmt.Sprintf("Cells that follow the paths take %s times the steps of ordinary ones in narrow worlds. "+
		"Over all six worlds, they take %s times those of the spot-by-spot learner.", span(geodesicRecovers.compare(tight)), span(geodesicKeepsUp.compare(all))),
		geodesicRecovers.key, geodesicKeepsUp.key, "wall_contrast.geodesic")
}
