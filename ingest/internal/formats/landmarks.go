package formats

import (
	"bytes"
	"math"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
)

// landmarks is the event log of the Landmarks Unity package. A position line holds
// a time in milliseconds, "Avatar:", a name, and labels that are each followed by x, y and z.
// Other lines are never quoted in a message: the first identifies the participant.
type landmarks struct{}

func (landmarks) name() string { return "Landmarks" }

func (landmarks) recognises(in *input) bool {
	const timeDigits = 14
	t := in.table()
	return slices.ContainsFunc(t.head, func(row *text.Row) bool {
		return len(bytes.TrimSpace(row.Raw(0))) == timeDigits && text.IsValue(row.Raw(0)) &&
			(isAvatarLine(row) || (t.header == nil && slices.Contains([]string{"TASK_START", "INFO"}, row.Text(1))))
	})
}

func isAvatarLine(row *text.Row) bool {
	return bytes.EqualFold(bytes.TrimSpace(row.Raw(1)), []byte("Avatar:"))
}

var landmarksLabels = map[string]string{"positionxyz": "body", "bodypositionxyz": "body", "camerapositionxyz": "camera"}

func (landmarks) points(row *text.Row) (points []point) {
	for column := 3; column < row.Len(); column++ {
		if name, ok := landmarksLabels[squash(row.Text(column))]; ok {
			points = append(points, point{name: name, axes: [3]int{column + 1, column + 2, column + 3}})
		}
	}
	return points
}

func (landmarks) read(in *input, out *track) error {
	out.log.Units = unityUnits
	r := landmarksReader{table: in.table(), out: out, avatars: newRoster(2, out.Individual), floor: out.chooseFloor("xz")}
	if err := r.table.each(0, func(row *text.Row) error { return out.forgive(r.visit(row)) }); err != nil {
		return err
	}
	return r.avatars.settleIndividual(out)
}

type landmarksReader struct {
	table   *table
	out     *track
	avatars *roster
	floor   [3]int
	// origin is the time of the first position line; point is where the last one had its position, after label.
	origin uint64
	point  point
	label  []byte
}

func (r *landmarksReader) visit(row *text.Row) error {
	if !isAvatarLine(row) {
		return nil
	}
	// The logger ends every line, so one without an end may stop anywhere.
	if row.Unended && (r.label == nil || row.Len() <= r.point.axes[2]+1) && r.out.seen > 0 {
		r.out.warnCutOff(row.Line)
		return nil
	}
	stamp, err := strconv.ParseUint(string(bytes.TrimSpace(row.Raw(0))), 10, 53)
	if err != nil {
		return r.table.badCell(row, 0, "time", text.ErrNotTime)
	}
	if r.origin == 0 {
		r.origin = stamp
	}
	if !r.avatars.admits(row) {
		return nil
	}
	if err := r.locate(row); err != nil {
		return err
	}
	var position [3]float64
	for axis, column := range r.point.axes {
		if position[axis], err = r.table.numbers.Number(row.Raw(column)); err != nil {
			return r.table.badCell(row, column, "xyz"[axis:axis+1], err)
		}
	}
	x, y := position[r.floor[0]], position[r.floor[1]]
	r.out.floor.watch(x, y, position[r.floor[2]])
	return r.out.add(row.Line, data.Sample{T: (float64(stamp) - float64(r.origin)) / 1000, X: x, Y: y, Confidence: math.NaN()})
}

// locate finds the chosen point on a line, unless it is where it was on the last.
func (r *landmarksReader) locate(row *text.Row) (err error) {
	if r.label != nil && row.Len() > r.point.axes[2] && bytes.Equal(row.Raw(r.point.axes[0]-1), r.label) {
		return nil
	}
	points := slices.DeleteFunc(landmarks{}.points(row), func(p point) bool { return p.axes[2] >= row.Len() })
	if len(points) == 0 {
		return &rowError{problem(row.Line, "the avatar's line holds no whole position", "delete the line"), -1}
	}
	if r.point, err = r.out.choosePoint(points); err == nil {
		r.label = bytes.Clone(row.Raw(r.point.axes[0] - 1))
	}
	return err
}
