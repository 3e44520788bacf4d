package formats

import (
	"fmt"

	"github.com/predmap/predmap/internal/files/hdf5"
)

// idtracker is idtracker.ai's trajectories.h5: one array of frame, individual and axis.
type idtracker struct{}

func (idtracker) name() string { return "idtracker.ai (HDF5)" }

func (idtracker) export() string { return "have idtracker.ai write its trajectories as CSV" }

func (idtracker) recognises(root *hdf5.Object) bool { return root.Has("trajectories") }

func (i idtracker) read(root *hdf5.Object, out *track) error {
	trajectories := root.Get("trajectories")
	shape := trajectories.Shape()
	if len(shape) != 3 || shape[1] == 0 || shape[2] != 2 {
		return problem(0, fmt.Sprintf("the trajectories have the shape %v, not frames × individuals × 2", shape), i.export())
	}
	names := namesIn(root.Attribute("identities_labels"))
	if len(names) != shape[1] {
		names = numbered(shape[1])
	}
	out.log.Units = "px"
	individual, err := out.chooseIndividual(names)
	if err := together(out.countFrames(root.Attribute("frames_per_second").Number(0), "this idtracker.ai file holds no frame rate"), err); err != nil {
		return err
	}
	var a arrayTrack
	for _, r := range []role{xRole, yRole} {
		a.take(r, trajectories, 0, hdf5.Column{At: []int{0, individual, int(r)}})
	}
	return a.read(out)
}
