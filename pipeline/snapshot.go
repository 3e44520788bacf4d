package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/wiring"
	"github.com/predmap/predmap/pipeline/internal/engine"
	"github.com/predmap/predmap/sims"
)

// snapshot is a study's inputs as they stood when a run began.
type snapshot struct {
	Settings data.Settings
	Mazes    []data.Maze
	Logs     []*rawLog
	// Recordings holds the logs that experiments learn from, by their name in study.toml.
	Recordings map[string]*rawLog
	Extras     extras
	// Sound is false when the settings, mazes or inventory have a problem, and only Check goes on.
	Sound bool
}

// rawLog is an entry of the study's inventory, with the state of its files.
type rawLog struct {
	ingest.Entry
	Hashes map[string]string
	Stamps map[string]engine.Stamp
	// Unready says why the log cannot be read now, though it may be later.
	Unready string
}

// readSnapshot reads the settings, mazes and inventory, and reports all their problems together.
func readSnapshot(dir string) (snapshot, error) {
	var s snapshot
	var settingsErr, mazesErr error
	s.Settings, settingsErr = ingest.ReadSettings(dir)
	if settingsErr = errors.Join(settingsErr, ingest.LocateSettings(dir, wiring.CheckExperimentTables(s.Settings.Sims))); settingsErr == nil {
		settingsErr = ingest.LocateSettings(dir, checkSims(s.Settings))
	}
	s.Mazes, mazesErr = ingest.ReadMazes(dir)
	entries, err := ingest.Discover(dir, s.Settings, s.Mazes)
	s.Logs = rows.Column(entries, func(entry ingest.Entry) *rawLog { return &rawLog{Entry: entry} })
	if settingsErr != nil || mazesErr != nil {
		return s, errors.Join(settingsErr, mazesErr, err)
	}
	s.Recordings = map[string]*rawLog{}
	for _, experiment := range sims.Experiments() {
		if file, rig := experiment.Recording(s.Settings.Sims); file != "" {
			err = errors.Join(err, ingest.LocateSettings(dir, s.addRecording(file, rig)))
		}
	}
	s.Sound = err == nil
	return s, err
}

// mazeFiles names what the mazes were read from, in words that go before "changed".
func (s *snapshot) mazeFiles() string {
	files := "mazes.txt"
	if len(s.Mazes) > 0 && s.Mazes[0].Graph != nil {
		files = "nodes.csv or edges.csv"
	}
	if s.Settings.Task != (data.TaskSettings{}) {
		files += " or [task]"
	}
	return files
}

// addRecording notes a log that an experiment learns from, which need belong to no trial.
func (s *snapshot) addRecording(file, rig string) error {
	if s.Recordings[file] != nil {
		return nil
	}
	entry := ingest.Entry{File: path.Join("raw", strings.TrimPrefix(strings.ReplaceAll(file, `\`, "/"), "raw/")), Rig: cmp.Or(rig, "default")}
	entry.Timestamps = ingest.TimestampsFile(entry.File, s.Settings.Rigs[entry.Rig].Reading)
	s.Recordings[file] = &rawLog{Entry: entry}
	s.Logs = slices.DeleteFunc(s.Logs, func(log *rawLog) bool {
		return len(log.Trials) == 0 && (log.File == entry.File || log.File == entry.Timestamps)
	})
	if _, defined := s.Settings.Rigs[rig]; rig != "" && !defined {
		return &data.SettingError{Key: []string{"sims", "bvc", "recording", "rig"}, Cause: fmt.Sprintf("is %q, which is no rig", rig), Remedy: "add [rigs." + rig + "], or correct the name"}
	}
	return nil
}

// checkSims checks the settings that only the list of experiments can judge.
func checkSims(settings data.Settings) error {
	problems := []error{sims.CheckArenas(settings.Sims)}
	for _, name := range settings.Sims.Run {
		if _, err := sims.Find(name); err != nil {
			problems = append(problems, &data.SettingError{Key: []string{"sims", "run"}, Cause: "is wrong: " + err.Error(), Remedy: "see predmap sim list"})
		}
	}
	for _, key := range slices.Sorted(maps.Keys(settings.Sims.Sweep)) {
		_, err := sweep(settings, key)
		problems = append(problems, err)
	}
	return errors.Join(problems...)
}

func (log *rawLog) wanted() bool {
	return log.File != "" && log.Problem == "" && log.hasIncludedTrial()
}

func (log *rawLog) hasIncludedTrial() bool {
	return slices.ContainsFunc(log.Trials, func(trial ingest.Assignment) bool { return !trial.Exclude })
}

// fingerprint hashes every log that is to be read. A log that arrived moments
// ago is first watched for up to settle, in case it is still being copied.
func (s *snapshot) fingerprint(ctx context.Context, dir string, state *engine.State, settle time.Duration) error {
	logs := slices.DeleteFunc(slices.Clone(s.Logs), func(log *rawLog) bool { return !log.wanted() })
	logs = slices.AppendSeq(logs, maps.Values(s.Recordings))
	parallel.For(len(logs), func(i int) { logs[i].stat(dir, state) })
	var wait time.Duration
	present := map[string]bool{}
	for _, log := range logs {
		for file, stamp := range log.Stamps {
			if present[file] = true; log.Hashes[file] == "" {
				wait = max(wait, min(settle, settle-time.Since(stamp.LastTouched())))
			}
		}
	}
	select {
	case <-time.After(wait):
	case <-ctx.Done():
	}
	parallel.For(len(logs), func(i int) {
		if ctx.Err() == nil {
			logs[i].hash(state)
		}
	})
	state.ForgetRaw(func(file string) bool { return !present[file] })
	return ctx.Err()
}

func (log *rawLog) stat(dir string, state *engine.State) {
	log.Hashes, log.Stamps = map[string]string{}, map[string]engine.Stamp{}
	for _, file := range []string{log.File, log.Timestamps} {
		if file == "" {
			continue
		}
		stamp, err := engine.StampOf(filepath.Join(dir, file))
		if err != nil {
			log.Unready = cannotRead(file, err)
			continue
		}
		log.Stamps[file] = stamp
		if hash, known := state.KnownHash(file, stamp); known {
			log.Hashes[file] = hash
		}
	}
}

func (log *rawLog) hash(state *engine.State) {
	for file, stamp := range log.Stamps {
		if log.Hashes[file] != "" {
			continue
		}
		switch hash, after, err := state.HashRaw(file, stamp); {
		case err != nil:
			log.Unready = cannotRead(file, err)
		case hash == "":
			log.Unready = stillChanging(file)
		default:
			log.Hashes[file], log.Stamps[file] = hash, after
		}
	}
}

// unchanged reports whether the log's files are as they were when hashed.
func (log *rawLog) unchanged(dir string) bool {
	for file, before := range log.Stamps {
		if now, err := engine.StampOf(filepath.Join(dir, file)); err != nil || now != before {
			return false
		}
	}
	return true
}

func cannotRead(file string, err error) string {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return fmt.Sprintf("%s: cannot be read (%v); check that it exists and is readable, and the next run tries again", file, err)
}

func stillChanging(file string) string {
	return file + ": is still being written or copied; the next run tries again"
}

// logHashes maps each log that is read to the hash of its content.
func (s *snapshot) logHashes() map[string]string {
	hashes := make(map[string]string, len(s.Logs))
	for _, log := range s.Logs {
		if hash := log.Hashes[log.File]; hash != "" {
			hashes[log.File] = hash
		}
	}
	return hashes
}
