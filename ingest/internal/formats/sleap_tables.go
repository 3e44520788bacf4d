package formats

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/predmap/predmap/internal/files/hdf5"
)

// sleapTable reads some fields of a table in a .slp file, which is records, or a matrix that names its columns.
type sleapTable struct {
	name   string
	length int
	open   func() scanner
	rows   scanner
	values []float64
	into   [][]float64
}

func openSLEAPTable(root *hdf5.Object, name string, fields ...string) *sleapTable {
	dataset := root.Get(name)
	t := &sleapTable{name: name, length: append(dataset.Shape(), 0)[0], values: make([]float64, len(fields))}
	t.into = slices.Collect(slices.Chunk(t.values, 1))
	t.open = func() scanner {
		var names []string
		isMatrix := dataset.Class() == hdf5.Number && json.Unmarshal([]byte(dataset.Attribute("field_names").Text()), &names) == nil
		columns := make([]hdf5.Column, len(fields))
		for i, field := range fields {
			if columns[i].Field = field; isMatrix {
				columns[i] = hdf5.Column{At: []int{0, slices.Index(names, field)}}
			}
		}
		return dataset.Scan(0, columns...)
	}
	return t
}

// row returns the fields of a row, valid until the next call.
func (t *sleapTable) row(number float64) ([]float64, error) {
	if !(number >= 0 && number < float64(t.length)) {
		return nil, problem(0, fmt.Sprintf("the file refers to row %.0f of its %d %s", number, t.length, t.name), "save it again in SLEAP")
	}
	if t.rows == nil {
		t.rows = t.open()
	}
	return t.values, t.rows.Read(int(number), t.into...)
}

// sleapInstance is one animal in one frame.
type sleapInstance struct {
	predicted                    bool
	track                        int
	skeleton, firstPoint, points float64
}

// eachSLEAPFrame visits the frames that have instances, in the order in which they are stored.
func eachSLEAPFrame(root *hdf5.Object, visit func(video, frame float64, instances []sleapInstance) error) error {
	frames := openSLEAPTable(root, "frames", "video", "frame_idx", "instance_id_start", "instance_id_end")
	table := openSLEAPTable(root, "instances", "instance_type", "track", "skeleton", "point_id_start", "point_id_end")
	if frames.length > maxFrames {
		return problem(0, fmt.Sprintf("the file exceeds the limit of %d frames", maxFrames), "split the recording")
	}
	var instances []sleapInstance
	unread := table.length
	for number := range frames.length {
		frame, err := frames.row(float64(number))
		if err != nil {
			return err
		}
		instances = instances[:0]
		for place := frame[2]; place < frame[3]; place++ {
			row, err := table.row(place)
			if err != nil {
				return err
			}
			if unread--; unread < 0 || len(instances) == mostNames {
				return problem(0, "the file's frames share their instances, or have too many", "save it again in SLEAP")
			}
			instances = append(instances, sleapInstance{row[0] == 1, max(int(row[1]), -1), row[2], row[3], row[4] - row[3]})
		}
		if len(instances) > 0 {
			if err := visit(frame[0], frame[1], instances); err != nil {
				return err
			}
		}
	}
	return nil
}

// sleapCensus says what a .slp file holds.
type sleapCensus struct {
	tracks                           map[int]bool
	video, skeleton                  float64
	severalVideos, severalSkeletons  bool
	predictions                      bool
	labelledFrames, firstAt, finalAt float64
}

func countInstances(root *hdf5.Object) (*sleapCensus, error) {
	c := &sleapCensus{tracks: map[int]bool{}}
	return c, eachSLEAPFrame(root, func(video, frame float64, instances []sleapInstance) error {
		if c.labelledFrames++; c.labelledFrames == 1 {
			c.video, c.skeleton, c.firstAt = video, instances[0].skeleton, frame
		}
		c.severalVideos, c.firstAt, c.finalAt = c.severalVideos || video != c.video, min(c.firstAt, frame), max(c.finalAt, frame)
		for _, instance := range instances {
			c.tracks[min(instance.track, mostNames)] = true
			c.predictions, c.severalSkeletons = c.predictions || instance.predicted, c.severalSkeletons || instance.skeleton != c.skeleton
		}
		return nil
	})
}

// check refuses what is not the track of one video. Labels made by hand are a track only if most frames have them.
func (c *sleapCensus) check() error {
	const predict = "run inference on the video in SLEAP, and use its predictions"
	switch {
	case c.labelledFrames == 0:
		return problem(0, "this SLEAP project has no instances, so no track", predict)
	case !c.predictions && (c.severalVideos || c.labelledFrames == 1 || 2*c.labelledFrames <= c.finalAt-c.firstAt):
		return problem(0, fmt.Sprintf("these are SLEAP's training labels of %.0f frames, not a track", c.labelledFrames), predict)
	case c.severalVideos, c.severalSkeletons:
		return problem(0, "this SLEAP project has several videos or skeletons", "export a file for each video with File > Export Analysis HDF5")
	}
	return nil
}
