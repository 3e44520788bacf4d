package formats

// anyMaze is ANY-maze's test data report. Its positions are pixels or millimetres, and it does not say which.
type anyMaze struct{}

func (anyMaze) name() string { return "ANY-maze" }

func (anyMaze) recognises(in *input) bool {
	return in.table().hasColumns("centrepositionx") || in.table().hasColumns("headpositionx", "tailpositionx")
}

func (anyMaze) read(in *input, out *track) error {
	out.note("ANY-maze does not state whether positions are in pixels or millimetres")
	return readTable(in.table(), out, "")
}
