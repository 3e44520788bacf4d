package formats

import (
	"slices"

	"github.com/predmap/predmap/data"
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

func (deepLabCut) read(in *input, out *track) error {
	t := in.table()
	h := t.headerAt(labelledRow(t, "coords"))
	if h.find("likelihood") < 0 && h.first < len(t.head) && !text.IsValue(t.head[h.first].Raw(0)) {
		return trainingLabels()
	}
	parts, owners := t.head[h.index-1], &text.Row{}
	if h.index > 1 && (labelledRow(t, "individuals") == h.index-2 || (h.index > 2 && labelledRow(t, "scorer") == h.index-3)) {
		owners = t.head[h.index-2]
	}
	frame, labels := h.named("coords"), make([]poseLabel, len(h.columns))
	for i, c := range h.columns {
		labels[i], h.columns[i].name = poseLabel{owners.Text(i), parts.Text(i), c.key}, parts.Text(i)+" "+c.name
	}
	p, err := choosePose(labels, t.head[h.index].Line, out)
	if err != nil {
		return err
	}
	h.columns[frame], out.usualFloor = newColumn("frame"), "xy"
	l := t.layout(h, p, frame, out)
	l.zeroIsLost = true
	return l.read(out)
}

func trainingLabels() error {
	return problem(0, "these are DeepLabCut's training labels, not a track", "use the file that analyze_videos writes")
}

// isUndetected holds for the 0,0,0 or -1,-1,-1 that DeepLabCut writes where it found nothing.
func isUndetected(s data.Sample) bool {
	return s.Confidence <= 0 && s.X == s.Confidence && s.Y == s.Confidence
}

// poseLabel is the name of one of DeepLabCut's columns. owner is empty with only one animal.
type poseLabel struct{ owner, part, coordinate string }

// choosePose picks the animal and its body part, and prepares to count frames.
func choosePose(labels []poseLabel, line int, out *track) (point, error) {
	individuals, points := posePoints(labels, out.Individual)
	if len(points) == 0 {
		return point{}, problem(line, "the header does not give each body part one x and one y", "use the file as DeepLabCut wrote it")
	}
	var (
		chosen        int
		individualErr error
	)
	if individuals[0] != "" {
		chosen, individualErr = out.chooseIndividual(individuals)
	}
	p, pointErr := out.choosePoint(points[chosen])
	if p.axes[2] < 0 { // triangulated positions are in the calibration's units
		out.log.Units = "px"
	}
	return p, together(out.countFrames(0, "DeepLabCut files hold no frame rate"), individualErr, pointErr)
}

// posePoints returns each individual's body parts, or none if a column comes twice, as when the row of individuals is lost.
func posePoints(labels []poseLabel, wanted string) (individuals []string, points [][]point) {
	var all []point
	var ownerOf []string
	places := map[[2]string]int{}
	for i, label := range labels {
		id := [2]string{label.owner, label.part}
		place, seen := places[id]
		if !seen {
			place, places[id] = len(all), len(all)
			all, ownerOf = append(all, newPoint(label.part)), append(ownerOf, label.owner)
		}
		if axis := slices.Index([]string{"x", "y", "z"}, label.coordinate); axis >= 0 {
			if all[place].axes[axis] >= 0 {
				return nil, nil
			}
			all[place].axes[axis] = i
		} else if label.coordinate == "likelihood" {
			all[place].confidence = i
		}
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
	if single := slices.Index(individuals, "single"); single >= 0 && len(individuals) > 1 && wanted != "single" {
		return slices.Delete(individuals, single, single+1), slices.Delete(points, single, single+1)
	}
	return individuals, points
}
