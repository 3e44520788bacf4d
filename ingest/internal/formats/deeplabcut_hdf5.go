package formats

import (
	"fmt"
	"slices"
	"strings"

	"github.com/predmap/predmap/ingest/internal/formats/pickle"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/files/hdf5"
)

// deepLabCutHDF5 is DeepLabCut's own file: one pandas data frame, stored as a table or in the fixed format.
type deepLabCutHDF5 struct{}

func (deepLabCutHDF5) name() string { return "DeepLabCut (HDF5)" }

func (deepLabCutHDF5) export() string {
	return "export CSV with deeplabcut.analyze_videos_converth5_to_csv(folder), or analyse with save_as_csv=True"
}

func (d deepLabCutHDF5) recognises(root *hdf5.Object) bool { return len(d.frames(root)) > 0 }

func (deepLabCutHDF5) frames(root *hdf5.Object) (names []string) {
	root.Walk(func(path []string, member *hdf5.Object) bool {
		if strings.HasPrefix(member.Attribute("pandas_type").Text(), "frame") {
			names = append(names, path[0])
		}
		return false
	})
	return names
}

// frameColumn is a column of a data frame, with a name for each level of the header.
type frameColumn struct {
	names   []string
	dataset *hdf5.Object
	axis    int
	column  hdf5.Column
}

func (d deepLabCutHDF5) read(root *hdf5.Object, out *track) error {
	frames := d.frames(root)
	if len(frames) > 1 {
		return problem(0, "the file holds several tables ("+listed(frames)+")", "keep one in each file")
	}
	group, columnsOf := root.Get(frames[0]), fixedColumns
	if group.Has("table") {
		columnsOf = tableColumns
	}
	index, columns, err := columnsOf(group)
	if err != nil {
		return problem(0, "the names of the columns cannot be read: "+err.Error(), d.export())
	}
	labels, err := poseLabels(columns)
	if err != nil {
		return err
	} else if index == nil {
		return trainingLabels()
	}
	p, err := choosePose(labels, 0, out)
	if err != nil {
		return err
	}
	a := arrayTrack{zeroIsLost: true}
	for r, place := range []int{xRole: p.axes[0], yRole: p.axes[1], zRole: p.axes[2], clockRole: -1, confidenceRole: p.confidence} {
		if place >= 0 {
			a.take(role(r), columns[place].dataset, columns[place].axis, columns[place].column)
		}
	}
	a.take(clockRole, index.dataset, 0, index.column)
	return a.read(out)
}

func poseLabels(columns []frameColumn) (labels []poseLabel, err error) {
	for _, c := range columns {
		switch names := c.names; {
		case len(names) > 1 && names[len(names)-1] == "orientation":
			return nil, problem(0, "this is DeepLabCut's skeleton of lengths and orientations, not a track", "use the file without _skeleton in its name")
		case len(names) == 2, len(names) == 3:
			labels = append(labels, poseLabel{"", names[len(names)-2], names[len(names)-1]})
		case len(names) == 4:
			labels = append(labels, poseLabel{names[1], names[2], names[3]})
		default:
			return nil, problem(0, "this pandas table is not DeepLabCut's: it has the column "+text.Quote(strings.Join(names, " ")), exportTable)
		}
	}
	return labels, nil
}

// tableColumns reads the names that are pickled beside each block of a record. index is nil unless the rows are numbered.
func tableColumns(group *hdf5.Object) (index *frameColumn, columns []frameColumn, err error) {
	table := group.Get("table")
	for _, field := range table.Fields() {
		if field.Name == "index" && field.Class == hdf5.Number {
			index = &frameColumn{dataset: table, column: hdf5.Column{Field: field.Name}}
		}
		if !strings.HasPrefix(field.Name, "values_block_") {
			continue
		}
		value, err := pickle.Parse(table.Attribute(field.Name + "_kind").Text())
		if err != nil {
			return nil, nil, err
		}
		list, ok := value.(*pickle.List)
		if !ok || len(list.Items) != field.Count || len(columns)+field.Count > text.MaxColumns {
			return nil, nil, fmt.Errorf("they do not match the %d columns", field.Count)
		}
		for i, item := range list.Items {
			columns = append(columns, frameColumn{levelNames(item), table, 0, hdf5.Column{Field: field.Name, Item: i}})
		}
	}
	return index, columns, nil
}

const mostLevels = 5

func levelNames(item any) (names []string) {
	levels := []any{item}
	if tuple, ok := item.(*pickle.List); ok {
		levels = tuple.Items[:min(len(tuple.Items), mostLevels)]
	}
	for _, level := range levels {
		if _, nested := level.(*pickle.List); nested {
			level = "…"
		}
		names = append(names, text.String(fmt.Append(nil, level)))
	}
	return names
}

// fixedColumns reads blocks of values. Each level of their header is a list of names, and a place in it for each column.
func fixedColumns(group *hdf5.Object) (index *frameColumn, columns []frameColumn, err error) {
	if rows := group.Get("axis1"); rows.Class() == hdf5.Number {
		index = &frameColumn{dataset: rows}
	}
	for block := 0; group.Has(fmt.Sprint("block", block, "_values")); block++ {
		prefix := fmt.Sprint("block", block, "_")
		values, axis := group.Get(prefix+"values"), 1
		if values.Attribute("transposed").Number(0) != 0 {
			axis = 0
		}
		shape := values.Shape()
		if len(shape) != 2 || len(columns)+shape[1-axis] > text.MaxColumns {
			return nil, nil, fmt.Errorf("block %d has the shape %v", block, shape)
		}
		names := make([][]string, shape[1-axis])
		if plain := readNames(group.Get(prefix + "items")); len(plain) == len(names) {
			names = slices.Collect(slices.Chunk(plain, 1))
		}
		for level := 0; level < mostLevels && group.Has(fmt.Sprint(prefix, "items_level", level)); level++ {
			known, places := readNames(group.Get(fmt.Sprint(prefix, "items_level", level))), group.Get(fmt.Sprint(prefix, "items_label", level)).Read().Numbers()
			if len(places) != len(names) || slices.ContainsFunc(places, func(place float64) bool { return !(place >= 0 && place < float64(len(known))) }) {
				return nil, nil, fmt.Errorf("they do not match the %d columns", len(names))
			}
			for i, place := range places {
				names[i] = append(names[i], known[int(place)])
			}
		}
		for i := range names {
			columns = append(columns, frameColumn{names[i], values, axis, hdf5.Column{At: []int{i, i}}})
		}
	}
	return index, columns, nil
}
