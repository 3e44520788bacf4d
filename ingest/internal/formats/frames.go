package formats

import (
	"fmt"
	"math"
	"path/filepath"

	"github.com/predmap/predmap/data"
)

// maxFrames limits a file of frame times, and the frames that a log may leave out.
const maxFrames = 10_000_000

// frameClock gives times to a log that counts frames: from stamps, or else from rate, or else NaN.
type frameClock struct {
	rate   float64
	stamps []float64
	// offset is what to add to a frame number to find its stamp.
	offset float64
	// endsEarly says that the format may stop before the video does.
	endsEarly bool
	last      float64
}

// countFrames prepares for addFrame. stated is the file's own frame rate or
// 0; lack is the sentence that says why a rate is needed.
func (t *track) countFrames(stated float64, lack string) (err error) {
	t.frames = &frameClock{rate: stated, last: -1}
	switch {
	case t.Timestamps != "":
		t.note("times are from %s", filepath.Base(TimestampsFile(t.path, t.Reading)))
		t.frames.stamps, err = t.readTimestamps()
	case t.FPS > 0:
		if stated > 0 && stated != t.FPS {
			t.warn("the file states %g frames a second, and the fps setting of %g was used instead", stated, t.FPS)
		}
		t.frames.rate = t.FPS
		t.note("times are frames at %g a second", t.FPS)
	case stated > 0:
		t.note("times are frames at the file's %g a second", stated)
	case t.Describing:
		t.warn("%s; %s", lack, t.set("fps"))
	case !t.TimesOptional:
		return problem(0, lack, t.set("fps"))
	}
	return err
}

func (t *track) addFrame(line int, frame float64, sample data.Sample) error {
	clock := t.frames
	switch {
	case math.IsNaN(frame):
		t.untimed.add(line)
		return nil
	case frame < 0 || frame != math.Trunc(frame) || frame > 1<<53:
		return problem(line, fmt.Sprintf("%g is not a frame number", frame), "frames count in whole numbers from 0 or 1")
	case frame < clock.last:
		return problem(line, fmt.Sprintf("frame %.0f comes after frame %.0f", frame, clock.last), "keep one recording of one subject per file, in order of time")
	case frame == 1 && clock.last < 0 && clock.offset == 0:
		clock.offset = -1
	}
	clock.last = frame
	switch index := frame + clock.offset; {
	case clock.stamps == nil && clock.rate == 0:
		sample.T = math.NaN()
		return t.store(sample)
	case clock.stamps == nil:
		sample.T = frame / clock.rate
	case index < float64(len(clock.stamps)):
		sample.T = clock.stamps[int(index)]
	default:
		t.count++ // read on, so that matchTimestamps can give both counts
		return nil
	}
	return t.add(line, sample)
}

// matchTimestamps refuses frame times that are too many or too few: one frame lost shifts all later ones.
func (c *frameClock) matchTimestamps(t *track) error {
	if c == nil || c.stamps == nil {
		return nil
	}
	frames, stamps := c.last+c.offset+1, float64(len(c.stamps))
	mismatch := fmt.Sprintf("the log has %.0f frames but %s has %.0f times", frames, filepath.Base(TimestampsFile(t.path, t.Reading)), stamps)
	switch {
	case frames < stamps && c.endsEarly:
		t.warn("%s; %s stops at its last detection", mismatch, t.log.Format)
	case frames != stamps:
		return problem(0, mismatch, "find which frames were dropped, and give one time for each frame")
	}
	return nil
}
