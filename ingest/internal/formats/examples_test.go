package formats

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"math"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/mattest"
	"github.com/predmap/predmap/internal/files/matfile"
)

// Every example is the same synthetic walk: exampleFrames frames at exampleFPS, with one lost.
const exampleFrames, exampleFPS, lostFrame = 30, 25, 7

func walk() (samples []data.Sample) {
	for frame := range exampleFrames {
		samples = append(samples, data.Sample{T: float64(frame) / exampleFPS, X: float64(100 + 3*frame), Y: float64(400 - frame*frame/3)})
	}
	samples[lostFrame].X, samples[lostFrame].Y = math.NaN(), math.NaN()
	return samples
}

type example struct {
	name, format string
	reading      data.Reading
	content      []byte
	// cells is the content of a text example before it is joined by commas.
	cells [][]string
}

// textExample fills in a row for each frame, with "|" between cells. An empty lost leaves out that frame's row.
func textExample(name, format string, reading data.Reading, header, row, lost string) example {
	lines := header
	for frame, s := range walk() {
		template := row
		if frame == lostFrame {
			template = lost
		}
		lines += "\n" + strings.NewReplacer("{f}", fmt.Sprint(frame), "{t}", fmt.Sprintf("%.2f", s.T), "{tt}", fmt.Sprintf("%05.2f", s.T),
			"{ms}", fmt.Sprintf("%04d", 40*frame), "{x}", fmt.Sprintf("%.1f", s.X), "{y}", fmt.Sprintf("%.1f", s.Y)).Replace(template)
	}
	e := example{name: name, format: format, reading: reading}
	for line := range strings.SplitSeq(lines, "\n") {
		if line != "" {
			e.cells = append(e.cells, strings.Split(line, "|"))
		}
	}
	e.content = join(e.cells, ",", "\n", nil)
	return e
}

func join(rows [][]string, delimiter, end string, edit func(string) string) (content []byte) {
	for _, row := range rows {
		for i, cell := range row {
			if edit != nil {
				cell = edit(cell)
			}
			if i > 0 {
				content = append(content, delimiter...)
			}
			content = append(content, cell...)
		}
		content = append(content, end...)
	}
	return content
}

func examples() []example {
	none, fps := data.Reading{}, data.Reading{FPS: exampleFPS}
	etho := "|14\nExperiment|Zoë\n" + strings.Repeat("Start time|02/09/2014 18:04:58\n", 10)
	return []example{
		textExample("plain", "table", none, "t|x|y", "{t}|{x}|{y}", "{t}||"),
		textExample("milliseconds", "table", none, "Y [cm]|X [cm]|Frame|time_ms", "{y}|{x}|{f}|{ms}", "NA|NA|{f}|{ms}"),
		textExample("no time", "table", fps, "xpos|ypos", "{x}|{y}", "nan|nan"),
		textExample("mapped", "table", data.Reading{Columns: []string{"uhr", "Rechts", "4"}, TimeUnit: "ms", Missing: []string{"-1"}},
			"Uhr|Größe|Rechts|Hoch", "{ms}|2.5|{x}|{y}", "{ms}|2.5|-1|-1.0"),
		textExample("headerless", "table", data.Reading{Columns: []string{"3", "1", "2"}}, "", "{x}|{y}|{t}", "NaN|NaN|{t}"),
		textExample("two rats", "table", data.Reading{Individual: "b"}, "time|id|x|y", "{t}|a|1.5|2.5\n{t}|b|{x}|{y}", "{t}|b||"),
		textExample("Unity", "table", none, "Time|PlayerPosX|PlayerPosY|PlayerPosZ|RotX|RotY", "{t}|{x}|1.8|{y}|0|90", "{t}|null|1.8|null|0|90"),
		textExample("EthoVision 3", "table", none, "Animal|7\nSample no.|Time|X|Y", "{f}|{t}|{x}|{y}", "{f}|{t}|-|-"),
		textExample("one animal", "DeepLabCut", fps, "scorer|n|n|n|n|n|n\nbodyparts|nose|nose|nose|center|center|center\ncoords|x|y|likelihood|x|y|likelihood",
			"{f}|1.5|2.5|0.5|{x}|{y}|0.9", "{f}|1.5|2.5|0.5|0.0|0.0|0.0"),
		textExample("with landmarks", "DeepLabCut", fps, "scorer|n|n|n|n|n|n\nindividuals|single|single|single|rat|rat|rat\nbodyparts|door|door|door|nose|nose|nose\ncoords|x|y|likelihood|x|y|likelihood",
			"{f}|1.5|2.5|0.5|{x}|{y}|0.9", "{f}|1.5|2.5|0.5|||1.0"),
		textExample("two tracks", "SLEAP", data.Reading{FPS: exampleFPS, Individual: "track_1", Point: "D"}, "track|frame_idx|instance.score|A.score|A.x|A.y|D.score|D.x|D.y",
			"track_0|{f}|nan|1|2.0|3.0|1|2.0|3.0\ntrack_1|{f}|0.8||||1.1|{x}|{y}", ""),
		textExample("English", "EthoVision XT", none, "Number of header lines:"+etho+"Trial time|Recording time|X nose|Y nose|X center|Y center|\nms|ms|(mm)|(mm)|(mm)|(mm)|",
			"9{ms}|{ms}|1|2|{x}|{y}|", "9{ms}|{ms}|-|-|-|-|"),
		textExample("translated", "EthoVision XT", none, "Kopfzeilen:"+etho+"Versuchsdauer|Aufnahmedauer|X Mitte|Y Mitte|X Nase|Y Nase\ns|s|cm|cm|cm|cm",
			"9{tt}|{t}|{x}|{y}|1|2", "9{tt}|{t}|-|-|-|-"),
		textExample("clock", "ANY-maze", none, "Time|Centre position X|Centre position Y|Head position X|Head position Y", "0:00:{tt}|{x}|{y}|1|2", "0:00:{tt}|#N/A|#N/A||"),
		textExample("old", "ezTrack", none, "|File|FPS|Location_Thresh|Start_Frame|Frame|X|Y", "{f}|a|25.0|99.5|50.0|{f}|{x}|{y}", "{f}|a|25.0|99.5|50.0|{f}||"),
		textExample("new", "ezTrack", fps, "File|Location_Thresh|Start_Frame|Frame|X|Y|Distance_px", "a|99.5|0|{f}|{x}|{y}|1", "a|99.5|0|{f}|||1"),
		textExample("dated", "Bonsai", none, "Item1.RegionOfInterest.X|Item1.RegionOfInterest.Y|Item1.Timestamp|Item2.Value.Centroid.X|Item2.Value.Centroid.Y|Item2.Timestamp",
			"0|0|1|{x}|{y}|2024-10-07T10:44:{tt}+01:00", "0|0|1|NaN|NaN|2024-10-07T10:44:{tt}+01:00"),
		textExample("upright", "UXF tracker", data.Reading{Plane: "xy"}, "time|pos_x|pos_y|pos_z|rot_x|rot_y|rot_z", "{t}|{x}|{y}|5|0|270|90", "{t}|null|null|5|0|270|90"),
		textExample("player", "BrainVR", none, "***SESSION HEADER***\n{\n  \"Participant\": \"1\"\n}\n---SESSION HEADER---\nTime| Position| Rotation.X| Rotation.Y|FPS|",
			"{t}|({x}, 1.5, {y})|3|4|Infinity|", "{t}|(NaN, 1.5, NaN)|3|4|60|"),
		textExample("two avatars", "Landmarks", data.Reading{Individual: "Keyboard"}, "63700000000000|INFO|subject|7\n63700000000001|TASK_START|Navigate",
			"6370000001{ms}|Avatar: |Vive|Position (xyz): |1|2|2.198824E-07|Rotation (xyz): |0|0|0\n"+
				"6370000001{ms}|Avatar: |Keyboard|Body Position (xyz): |{x}|1.5|{y}|Camera Position (xyz): |1|2|3",
			"6370000001{ms}|Avatar: |Keyboard|Body Position (xyz): |NaN|1.5|NaN|Camera Position (xyz): |1|2|3"),
		textExample("long", "table", data.Reading{Individual: "b"}, "time|individual|keypoint|x|y|confidence",
			"{t}|a|centre|1.5|2.5|1\n{t}|b|nose|1.5|2.5|1\n{t}|b|centre|{x}|{y}|1", "{t}|b|centre|||0"),
		textExample("by frame", "FreeMoCap", data.Reading{FPS: exampleFPS, Point: "nose"}, "frame|timestamp|timestamp_by_camera|model|keypoint|x|y|z",
			"{f}||{}|body|ear|1.5|2.5|3.5\n{f}||{}|body|nose|{x}|{y}|3.5", "{f}||{}|body|nose|||"),
		textExample("rigid body", "OptiTrack Motive", none, "Format Version|1.23|Take Name|rat|Length Units|Meters\n"+
			"|Type"+strings.Repeat("|Rigid Body", 6)+"|Marker|Marker|Marker\n|Name"+strings.Repeat("|rat", 6)+"|rat:1|rat:1|rat:1\n|ID|1|1|1|1|1|1|2|2|2\n"+
			"||Rotation|Rotation|Rotation"+strings.Repeat("|Position", 6)+"\nFrame|Time (Seconds)|X|Y|Z|X|Y|Z|X|Y|Z",
			"{f}|{t}|0.1|0.2|0.3|{x}|0.5|{y}|1|2|3", "{f}|{t}|||||||1|2|3"),
		textExample("room", "Bio-Signal Tracker", none, "%%BEGIN_HEADER\n%Sample.0 ( FrameCount 1msTimeStamp RoomX RoomY State )\n//State is 5 if lost\n%%END_HEADER",
			"{f}|{ms}|{x}|{y}|1", "{f}|{ms}|0|0|5"),
		{name: "records", format: "Trodes", content: trodesExample()},
		{name: "post", format: "MAT", content: matExample(func(t, x, y []float64) variables {
			return variables{"post": mattest.Matrix(t), "posx": mattest.Matrix(x), "posy": mattest.Matrix(y), "posx2": mattest.Matrix(y), "posy2": mattest.Matrix(x)}
		})},
		{name: "pos", format: "Axona", content: axonaExample()},
		{name: "nvt", format: "Neuralynx", content: neuralynxExample()},
		{name: "vectors", format: "MAT", content: matExample(func(t, x, y []float64) variables {
			return variables{"rate": mattest.Matrix([]float64{3}), "rat": {Kind: matfile.Struct, Dims: []int{1, 1}, Fields: map[string][]*matfile.Array{
				"time": {mattest.Matrix(t)}, "x": {mattest.Matrix(x)}, "y": {mattest.Matrix(y)}}}}
		})},
		{name: "three columns", format: "MAT", content: matExample(func(t, x, y []float64) variables { return variables{"m": mattest.Matrix(t, x, y)} })},
		{name: "numbered", format: "MAT", reading: data.Reading{Columns: []string{"4", "3", "1"}},
			content: matExample(func(t, x, y []float64) variables {
				return variables{"m": mattest.Matrix(y, y, x, t), "a": mattest.Matrix(t)}
			})},
		{name: "two rows", format: "MAT", reading: fps, content: matExample(func(_, x, y []float64) variables {
			rows := &matfile.Array{Dims: []int{2, len(x)}}
			for i := range x {
				rows.Numbers = append(rows.Numbers, x[i], y[i])
			}
			return variables{"traj": rows}
		})},
	}
}

func axonaExample() []byte {
	content := fmt.Appendf(nil, "trial_date Monday\r\nsample_rate 25.0 hz\r\nnum_pos_samples %d    \r\ndata_start", exampleFrames)
	for frame, s := range walk() {
		record := [10]uint16{0, 52802, uint16(s.X), uint16(s.Y), axonaLost, axonaLost}
		if frame == lostFrame {
			record[2], record[3] = axonaLost, axonaLost
		}
		content, _ = binary.Append(content, binary.BigEndian, record)
	}
	return append(content, "\r\ndata_end\r\n"...)
}

func trodesExample() []byte {
	content := []byte("<Start settings>\nclockrate: 30000\nFields: <time uint32><spare 2*uint8><xloc uint16><yloc uint16>\n<End settings>\n")
	for frame, s := range walk() {
		record := [5]uint16{uint16(frame * 30000 / exampleFPS)}
		if frame != lostFrame {
			record[3], record[4] = uint16(s.X), uint16(s.Y)
		}
		content, _ = binary.Append(content, binary.LittleEndian, record)
	}
	return content
}

func neuralynxExample() []byte {
	content := make([]byte, 16384)
	copy(content, "######## Neuralynx Data File Header\r\n-RecordSize 1828\r\n")
	for frame, s := range walk() {
		record := struct {
			Mark, System, Size uint16
			Time               uint64
			Points             [400]uint32
			Unused             int16
			X, Y, Angle        int32
			Targets            [50]int32
		}{Mark: 0x0800, Time: uint64(40_000 * frame)}
		if frame != lostFrame {
			record.X, record.Y = int32(s.X), int32(s.Y)
		}
		content, _ = binary.Append(content, binary.LittleEndian, record)
	}
	return content
}

type variables = map[string]*matfile.Array

func matExample(arrange func(t, x, y []float64) variables) []byte {
	var t, x, y []float64
	for _, s := range walk() {
		t, x, y = append(t, s.T), append(x, s.X), append(y, s.Y)
	}
	return mattest.Writer{}.File(arrange(t, x, y))
}

func gzipped(content []byte) []byte {
	var packed bytes.Buffer
	writer, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	_, _ = writer.Write(content)
	_ = writer.Close()
	return packed.Bytes()
}

// xlsx returns a workbook of a sheet of notes and then these sheets, after edit has had its say.
func xlsx(edit func(*excelize.File), sheets ...[][]string) []byte {
	book := excelize.NewFile()
	_ = book.SetCellStr("Sheet1", "A1", "notes")
	for i, rows := range sheets {
		name := fmt.Sprint("Arena ", i+1)
		_, _ = book.NewSheet(name)
		for line, row := range rows {
			for column, cell := range row {
				place, _ := excelize.CoordinatesToCellName(column+1, line+1)
				_ = book.SetCellDefault(name, place, cell)
			}
		}
	}
	if edit != nil {
		edit(book)
	}
	content, _ := book.WriteToBuffer()
	return content.Bytes()
}
