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
	// Every row repeats these.
	for name, value := range map[string]*float64{"FPS": &l.rate, "Start_Frame": &l.firstFrame} {
		if column, rows := l.named(name), l.sampleRows(); column >= 0 && len(rows) > 0 {
			if stated, err := l.number(rows[0], column); err == nil && stated > 0 && stated < math.MaxInt32 {
				*value = stated
			}
		}
	}
	return l.read(out)
}
