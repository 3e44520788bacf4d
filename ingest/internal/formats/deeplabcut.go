package formats

import (
	"slices"

	"github.com/predmap/predmap/ingest/internal/text"
)

// deepLabCut is DeepLabCut's CSV: header rows labelled scorer, individuals
// (with several animals), bodyparts and coords, then one row per frame.
type deepLabCut struct{}

func (deepLabCut) name() string { return "DeepLabCut" }

func (deepLabCut) recognises(in *input) bool {
	return labelledRow(in.table(), "coords") > 0 && max(labelledRow(in.table(), "bodyparts"), labelledRow(in.table(), "scorer")) >= 0
}

// labelledRow returns the place of the header row that starts or ends with a label, or -1.
func labelledRow(t *table, label string) int {
	for index, row := range t.head {
		if isMostlyValues(row) {
			break
		}
		for _, column := range []int{0, 1, row.Len() - 1} {
			if squash(row.Text(column)) == label {
				return index
			}
		}
	}
	return -1
}

func (d deepLabCut) read(in *input, out *track) error {
	t := in.table()
	coords := labelledRow(t, "coords")
	h := t.headerAt(coords)
	if h.find("likelihood") < 0 && h.first < len(t.head) && !text.IsValue(t.head[h.first].Raw(0)) {
		return problem(0, "these are DeepLabCut's training labels, not a track", "use the CSV that analyze_videos writes with save_as_csv=True")
	}
	out.log.Units = "px"
	individuals, points := d.points(t, h)
	if len(points) == 0 {
		return problem(t.head[coords].Line, "the header does not give each body part one x and one y", "use the CSV as DeepLabCut wrote it")
	}
	var (
		chosen        int
		individualErr error
	)
	if individuals[0] != "" {
		chosen, individualErr = out.chooseIndividual(individuals)
	}
	p, pointErr := out.choosePoint(points[chosen])
	if err := together(out.countFrames(0, "DeepLabCut files hold no frame rate"), individualErr, pointErr); err != nil {
		return err
	}
	frame := h.named("coords")
	h.columns[frame] = newColumn("frame")
	l := t.layout(h, p, frame)
	l.zeroIsLost = true
	return l.read(out)
}

// points returns each individual's body parts, and gives the columns their full names.
// It returns none if a column comes twice, as when the row of individuals is lost.
func (deepLabCut) points(t *table, h *header) (individuals []string, points [][]point) {
	parts, owners := t.head[h.index-1], &text.Row{}
	if h.index > 1 && (labelledRow(t, "individuals") == h.index-2 || (h.index > 2 && labelledRow(t, "scorer") == h.index-3)) {
		owners = t.head[h.index-2]
	}
	var all []point
	var ownerOf []string
	places := map[[2]string]int{}
	for i, c := range h.columns {
		id := [2]string{owners.Text(i), parts.Text(i)}
		place, seen := places[id]
		if !seen {
			place, places[id] = len(all), len(all)
			all, ownerOf = append(all, newPoint(id[1])), append(ownerOf, id[0])
		}
		if axis := slices.Index([]string{"x", "y"}, c.key); axis >= 0 {
			if all[place].axes[axis] >= 0 {
				return nil, nil
			}
			all[place].axes[axis] = i
		} else if c.key == "likelihood" {
			all[place].confidence = i
		}
		h.columns[i].name = id[1] + " " + c.name
	}
	for i, p := range all {
		if min(p.axes[0], p.axes[1]) < 0 {
			continue
		}
		if !slices.Contains(individuals, ownerOf[i]) {
			individuals, points = append(individuals, ownerOf[i]), append(points, nil)
		}
		owner := slices.Index(individuals, ownerOf[i])
		points[owner] = append(points[owner], p)
	}
	// "single" owns the fixed landmarks, and is no animal.
	if single := slices.Index(individuals, "single"); single >= 0 && len(individuals) > 1 && t.Individual != "single" {
		return slices.Delete(individuals, single, single+1), slices.Delete(points, single, single+1)
	}
	return individuals, points
}
