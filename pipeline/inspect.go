package pipeline

import (
	"io"
	"math"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
)

// Inspection describes one log as it is read, before any cleaning.
type Inspection struct {
	ingest.Log
	// Samples counts them all; Missing, those without a position; Doubtful,
	// those with one whose confidence is below the default min_confidence.
	Samples, Missing, Doubtful int
	// T, X and Y are the least and greatest values, or NaN if there are none.
	T, X, Y [2]float64
}

// Inspect reads a log and describes it. A log that counts frames needs no
// frame rate for this. After an error the Inspection holds what was learnt.
// An impossible setting is a *data.SettingError whose Key ends in its name.
func Inspect(path string, reading data.Reading) (Inspection, error) {
	none := [2]float64{math.NaN(), math.NaN()}
	found, threshold := Inspection{T: none, X: none, Y: none}, data.DefaultRig().MinConfidence
	var err error
	found.Log, err = readAlone(path, ingest.Options{Reading: reading, Describing: true}, func(batch []data.Sample) error {
		found.Samples += len(batch)
		for _, sample := range batch {
			widen(&found.T, sample.T)
			widen(&found.X, sample.X)
			widen(&found.Y, sample.Y)
			if math.IsNaN(sample.X) {
				found.Missing++
			} else if sample.Confidence < threshold {
				found.Doubtful++
			}
		}
		return nil
	})
	return found, err
}

func widen(span *[2]float64, value float64) {
	if math.IsNaN(span[0]) || value < span[0] {
		span[0] = value
	}
	if math.IsNaN(span[1]) || value > span[1] {
		span[1] = value
	}
}

// WriteSamples writes a log as CSV of t, x, y: seconds and the file's length
// units, empty where missing. It returns the reader's warnings.
func WriteSamples(w io.Writer, path string, reading data.Reading) ([]string, error) {
	// Some faults show only at a file's end. Holding lines back keeps them from following a table that looks whole.
	const heldBack = 32 << 20
	lines := []byte("t,x,y\n")
	log, err := readAlone(path, ingest.Options{Reading: reading}, func(batch []data.Sample) error {
		for _, sample := range batch {
			lines = append(appendCell(lines, sample.T), ',')
			lines = append(appendCell(lines, sample.X), ',')
			lines = append(appendCell(lines, sample.Y), '\n')
		}
		if len(lines) < heldBack {
			return nil
		}
		_, err := w.Write(lines)
		lines = lines[:0]
		return err
	})
	if err == nil {
		_, err = w.Write(lines)
	}
	return log.Warnings, err
}

func appendCell(line []byte, value float64) []byte {
	if math.IsNaN(value) {
		return line
	}
	return strconv.AppendFloat(line, value, 'f', -1, 64)
}

// readAlone reads a log outside any study, holding its settings to a rig's rules.
func readAlone(path string, options ingest.Options, emit func([]data.Sample) error) (ingest.Log, error) {
	rig, settings := data.DefaultRig(), data.DefaultSettings()
	rig.Reading, rig.Discretised = options.Reading, true // no corners are needed
	settings.Rigs = map[string]data.Rig{"default": rig}
	if err := settings.Validate(); err != nil {
		return ingest.Log{}, err
	}
	return ingest.Read(path, path, options, emit)
}
