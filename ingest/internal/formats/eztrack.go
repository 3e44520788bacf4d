package formats

import "math"

// ezTrack is ezTrack's location output. Only its older versions state a frame rate.
type ezTrack struct{}

func (ezTrack) name() string { return "ezTrack" }

func (ezTrack) recognises(in *input) bool { return in.table().hasColumns("locationthresh", "frame") }

func (ezTrack) read(in *input, out *track) error {
	l, err := newLayout(in.table(), in.table().header, out, "px")
	if err != nil {
		return err
	}
	l.lack = "this ezTrack file holds no frame rate"
	l.rate, l.firstFrame = repeated(l.body, "FPS"), math.Floor(repeated(l.body, "Start_Frame"))
	return l.read(out)
}

// repeated returns the number that every row gives in a column, or 0.
func repeated(b *body, name string) float64 {
	if column := b.named(name); column >= 0 {
		for _, row := range b.sampleRows() {
			if stated, err := b.number(row, column); err == nil && stated >= 0 && stated < math.MaxInt32 {
				return stated
			}
		}
	}
	return 0
}
