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
	rate float64
	// stamps is NaN for a frame whose time was left out.
	stamps []float64
	// offset is what to add to a frame number to find its stamp.
	offset float64
	// sparse says that the format leaves out the frames without a detection, of which absent is the count.
	sparse       bool
	last, absent float64
}

// countFrames has add take frames for times. stated is the file's own frame
// rate or 0; lack is the sentence that says why a rate is needed.
func (t *track) countFrames(stated float64, lack string) (err error) {
	const slowest, fastest = 1e-6, 1e9
	if !(stated > slowest && stated < fastest) {
		stated = 0
	}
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

// storeFrame stores the sample of a frame, after a lost one for each frame that a sparse format left out.
func (t *track) storeFrame(e entry) error {
	clock := t.frames
	if clock.sparse {
		if clock.absent += e.T - clock.last - 1; clock.absent > maxFrames {
			return problem(e.line, fmt.Sprintf("the frames without a row exceed the limit of %d", maxFrames), "check frame_idx")
		}
		for clock.last+1 < e.T {
			if err := t.storeTimed(data.Sample{T: clock.last + 1, X: math.NaN(), Y: math.NaN(), Confidence: math.NaN()}); err != nil {
				return err
			}
		}
	}
	if e.T == 1 && clock.last < 0 && clock.offset == 0 && (t.rejected == 0 || t.faults[0].Line > e.line) {
		clock.offset = -1
	}
	return t.storeTimed(e.Sample)
}

func (t *track) storeTimed(sample data.Sample) error {
	clock := t.frames
	clock.last = sample.T
	switch index := sample.T + clock.offset; {
	case clock.stamps == nil && clock.rate == 0:
		sample.T = math.NaN()
	case clock.stamps == nil:
		sample.T /= clock.rate
	case index < float64(len(clock.stamps)) && !math.IsNaN(clock.stamps[int(index)]):
		sample.T = clock.stamps[int(index)]
	default:
		t.count++ // read on, so that matchTimestamps can give both counts
		return nil
	}
	return t.store(sample)
}

// matchTimestamps refuses frame times that are too many or too few: one frame lost shifts all later ones.
func (c *frameClock) matchTimestamps(t *track) error {
	if c == nil || c.stamps == nil {
		return nil
	}
	frames, stamps := c.last+c.offset+1, float64(len(c.stamps))
	mismatch := fmt.Sprintf("the log has %.0f frames but %s has %.0f times", frames, filepath.Base(TimestampsFile(t.path, t.Reading)), stamps)
	switch {
	case frames+1 == stamps && t.lastFault > t.settled.line: // the last row was left out
	case frames < stamps && c.sparse:
		t.warn("%s; %s stops at its last detection", mismatch, t.log.Format)
	case frames != stamps:
		return problem(0, mismatch, "find which frames were dropped, and give one time for each frame")
	}
	return nil
}
