package formats

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/files/hdf5"
)

// scanner fills a slice for each of some columns, all of one length, from a row on.
type scanner interface {
	Read(first int, into ...[]float64) error
}

// role is what a column of numbers is to a track. The first three are the axes.
type role int

const (
	xRole role = iota
	yRole
	zRole
	clockRole
	confidenceRole
	roleCount
)

// feed is the columns that come from one array.
type feed struct {
	scanner
	length int
	roles  []role
	// An HDF5 dataset's scanner is made once all its columns are known.
	dataset *hdf5.Object
	axis    int
	columns []hdf5.Column
}

// arrayTrack is a track in arrays of numbers. Without a clock its rows are counted from 0. The clock
// gives frames if the reader has called countFrames, and otherwise seconds. With three axes the usual floor is x/y.
type arrayTrack struct {
	feeds []*feed
	// clock and place, if set, convert what is stored.
	clock, place func(float64) float64
	// zeroIsLost is as in layout.
	zeroIsLost bool
}

// take gives a role to a column along an axis of a dataset.
func (a *arrayTrack) take(r role, dataset *hdf5.Object, axis int, column hdf5.Column) {
	i := slices.IndexFunc(a.feeds, func(f *feed) bool { return f.dataset == dataset })
	if i < 0 {
		i, a.feeds = len(a.feeds), append(a.feeds, &feed{dataset: dataset, axis: axis})
		if shape := dataset.Shape(); axis < len(shape) {
			a.feeds[i].length = shape[axis]
		}
	}
	a.feeds[i].roles, a.feeds[i].columns = append(a.feeds[i].roles, r), append(a.feeds[i].columns, column)
}

// takeNamed is take for a dataset whose axes have names: along is that of time, and at gives an index for the others.
func (a *arrayTrack) takeNamed(r role, dataset *hdf5.Object, axes []string, along string, at map[string]int) {
	column := hdf5.Column{At: make([]int, len(axes))}
	for i, axis := range axes {
		column.At[i] = at[axis]
	}
	a.take(r, dataset, slices.Index(axes, along), column)
}

// open returns a buffer for each role that is taken.
func (a *arrayTrack) open() (values [roleCount][]float64, err error) {
	for _, f := range a.feeds {
		if f.length != a.feeds[0].length {
			return values, problem(0, fmt.Sprintf("the file has %d positions but %d times or scores", a.feeds[0].length, f.length), "export it again")
		}
		if f.scanner == nil {
			f.scanner = f.dataset.Scan(f.axis, f.columns...)
		}
		for _, r := range f.roles {
			values[r] = make([]float64, batchSize)
		}
	}
	return values, nil
}

func (a *arrayTrack) read(out *track) error {
	values, err := a.open()
	if err != nil {
		return err
	}
	x, y, height := values[xRole], values[yRole], []float64(nil)
	if values[zRole] != nil {
		floor := out.chooseFloor("xy")
		x, y, height = values[floor[0]], values[floor[1]], values[floor[2]]
	}
	clock, confidence := values[clockRole], values[confidenceRole]
	var into [][]float64
	for first, length := 0, a.feeds[0].length; first < length; first += batchSize {
		count := min(batchSize, length-first)
		for _, f := range a.feeds {
			into = into[:0]
			for _, r := range f.roles {
				into = append(into, values[r][:count])
			}
			if err := f.Read(first, into...); err != nil {
				return err
			}
		}
		for i := range count {
			sample := data.Sample{T: float64(first + i), X: x[i], Y: y[i], Confidence: math.NaN()}
			if clock != nil {
				sample.T = clock[i]
			}
			if confidence != nil {
				sample.Confidence = confidence[i]
			}
			if height != nil {
				out.floor.watch(x[i], y[i], height[i])
			}
			if err := a.add(sample, out); err != nil {
				return err
			}
		}
	}
	return nil
}

func (a *arrayTrack) add(sample data.Sample, out *track) error {
	if a.zeroIsLost && isUndetected(sample) {
		sample.X = math.NaN()
	}
	if a.place != nil {
		sample.X, sample.Y = a.place(sample.X), a.place(sample.Y)
	}
	if a.clock != nil {
		sample.T = a.clock(sample.T)
	}
	return out.addStored(sample)
}

// addStored takes a sample of a binary file, in which an infinity marks a lost position as NaN does.
func (t *track) addStored(sample data.Sample) error {
	if math.Abs(sample.X) >= farthest || math.Abs(sample.Y) >= farthest {
		if !math.IsInf(sample.X, 0) && !math.IsInf(sample.Y, 0) {
			t.seen++
			return t.reject(problem(0, fmt.Sprintf("sample %d lies at %g, %g, too far for a position", t.seen, sample.X, sample.Y), "export the file again"))
		}
		sample.X = math.NaN()
	}
	return t.add(0, sample)
}

func plainNumber(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }

// numbered names individuals that have no names, from 1.
func numbered(count int) (names []string) {
	for i := range min(count, mostNames) {
		names = append(names, strconv.Itoa(i+1))
	}
	return names
}

// chooseBoth settles the individual and the point of a file that offers each of them for all of the other.
func (t *track) chooseBoth(individuals, points []string) (individual, point int, err error) {
	individual, individualErr := t.chooseIndividual(individuals)
	point, pointErr := t.choosePointName(points)
	return individual, point, together(individualErr, pointErr)
}
