package formats

// freeMoCap is FreeMoCap's table by frame, with a row for each keypoint. Its z is height.
type freeMoCap struct{}

func (freeMoCap) name() string { return "FreeMoCap" }

func (freeMoCap) recognises(in *input) bool {
	return in.table().hasColumns("timestampbycamera", "keypoint")
}

func (freeMoCap) read(in *input, out *track) error {
	out.usualFloor = "xy"
	return readTable(in.table(), out, "mm")
}
