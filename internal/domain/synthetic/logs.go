package synthetic

import (
	"fmt"
	"strconv"

	"github.com/predmap/predmap/data"
)

func appendRow(log []byte, values ...float64) []byte {
	for _, value := range values {
		log = append(strconv.AppendFloat(log, value, 'f', 3, 64), ',')
	}
	log[len(log)-1] = '\n'
	return log
}

// PlainLog returns samples as a t,x,y table.
func PlainLog(samples []data.Sample) []byte {
	log := []byte("t,x,y\n")
	for _, s := range samples {
		log = appendRow(log, s.T, s.X, s.Y)
	}
	return log
}

// DeepLabCutLog returns samples as DeepLabCut's CSV, as the point "body" beside a "snout" that leads it.
func DeepLabCutLog(samples []data.Sample) []byte {
	const framesAhead = 4
	log := []byte("scorer,synthetic,synthetic,synthetic,synthetic,synthetic,synthetic\n" +
		"bodyparts,snout,snout,snout,body,body,body\ncoords,x,y,likelihood,x,y,likelihood\n")
	for frame, body := range samples {
		snout := samples[min(frame+framesAhead, len(samples)-1)]
		log = appendRow(fmt.Appendf(log, "%d,", frame), snout.X, snout.Y, snout.Confidence, body.X, body.Y, body.Confidence)
	}
	return log
}

// UXFSession collects trials as the Unity Experiment Framework saves them, with a block for each maze.
type UXFSession struct {
	Participant string
	// Files maps paths below the session's folder to contents.
	Files map[string][]byte

	trials int
	clock  float64
}

// Add appends a trial, whose samples lie on the floor as x and z.
func (u *UXFSession) Add(maze, trial int, samples []data.Sample) {
	const results, eyeHeight, pause = "trial_results.csv", 1.7, 3
	if u.trials++; u.trials == 1 {
		u.Files = map[string][]byte{results: []byte(
			"experiment,ppid,session_num,trial_num,block_num,trial_num_in_block,start_time,end_time,player_movement_location_0\n")}
	}
	start, name := u.clock+pause, fmt.Sprintf("trackers/player_movement_T%03d.csv", u.trials)
	log := []byte("time,pos_x,pos_y,pos_z,rot_x,rot_y,rot_z\n")
	for _, s := range samples {
		u.clock = start + s.T
		log = appendRow(log, u.clock, s.X, eyeHeight, s.Y, 0, 0, 0)
	}
	u.Files[name] = log
	u.Files[results] = fmt.Appendf(u.Files[results], "synthetic,%s,1,%d,%d,%d,%.3f,%.3f,synthetic/%s/S001/%s\n",
		u.Participant, u.trials, maze, trial, start, u.clock, u.Participant, name)
}
