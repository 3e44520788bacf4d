package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"unicode"

	"github.com/urfave/cli/v2"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/pipeline"
)

func inspectCommand() *cli.Command {
	return &cli.Command{
		Name: "inspect", ArgsUsage: "FILE", Usage: "show how a log is read: format, points, samples, duration, ranges, missing share",
		Description: `Each flag but --samples is also a setting of a rig in study.toml.

Example:
   predmap inspect trial1.csv
   predmap inspect trial1.csv --fps 30 --point nose --samples > trial1-txy.csv`,
		Flags: []cli.Flag{
			&cli.BoolFlag{Name: "samples", Usage: "print t,x,y as read: seconds, the file's length units, empty where missing"},
			&cli.Float64Flag{Name: "fps", Usage: "the frame `RATE` of a log that counts frames", DefaultText: "none"},
			&cli.StringFlag{Name: "timestamps", Usage: "the `ENDING` of a file of frame times beside the log"},
			&cli.StringFlag{Name: "point", Usage: "the `NAME` of the body part to read"},
			&cli.StringFlag{Name: "individual", Usage: "the `NAME` of the animal, avatar or worksheet to read"},
			&cli.StringFlag{Name: "columns", Usage: "the columns `T,X,Y`, by name or by number from 1; T is 0 to count rows"},
			&cli.StringFlag{Name: "time-unit", Usage: "the `UNIT` of times that state none: s, ms, us, ns, min, h or frame"},
			&cli.StringFlag{Name: "plane", Usage: "the floor's `AXES` in a 3-D log: xz (the default for a table), xy or yz"},
			&cli.StringFlag{Name: "missing", Usage: "further `MARKERS` for a lost position, separated by commas"},
			&cli.StringFlag{Name: "delimiter", Usage: "the `CHARACTER` between cells, or tab"},
			&cli.StringFlag{Name: "decimal", Usage: "the decimal `MARK`"},
			&cli.StringFlag{Name: "encoding", Usage: "the `NAME` of the text's encoding, such as windows-1251"},
		},
		Action: inspect,
	}
}

func inspect(c *cli.Context) error {
	if err := wantArguments(c, 1, 1); err != nil {
		return err
	}
	var (
		found pipeline.Inspection
		err   error
	)
	path := inStudyDir(c, c.Args().First())
	if c.Bool("samples") {
		found.Warnings, err = pipeline.WriteSamples(c.App.Writer, path, readingFlags(c))
	} else if found, err = pipeline.Inspect(path, readingFlags(c)); err == nil {
		printFields(c.App.Writer, append(append(layoutFields(found), sampleFields(found)...), noteFields(found)...))
	} else if len(found.Points)+len(found.Individuals) > 0 {
		printFields(c.App.Writer, layoutFields(found))
	}
	for _, warning := range found.Warnings {
		fmt.Fprintf(c.App.ErrWriter, "warning: %s: %s\n", path, warning)
	}
	if setting, ok := errors.AsType[*data.SettingError](err); ok {
		return usagef("--%s %s; %s", strings.ReplaceAll(setting.Key[len(setting.Key)-1], "_", "-"), setting.Cause, setting.Remedy)
	}
	return err
}

func readingFlags(c *cli.Context) data.Reading {
	list := func(flag string) (entries []string) {
		if c.IsSet(flag) {
			for entry := range strings.SplitSeq(c.String(flag), ",") {
				entries = append(entries, strings.TrimSpace(entry))
			}
		}
		return entries
	}
	return data.Reading{
		FPS: c.Float64("fps"), Timestamps: c.String("timestamps"), Point: c.String("point"), Individual: c.String("individual"),
		Columns: list("columns"), TimeUnit: c.String("time-unit"), Plane: c.String("plane"), Missing: list("missing"),
		Delimiter: strings.NewReplacer("tab", "\t", `\t`, "\t").Replace(c.String("delimiter")),
		Decimal:   c.String("decimal"), Encoding: c.String("encoding"),
	}
}

// field is a label and its value. It is left out if the value is empty.
type field [2]string

func layoutFields(found pipeline.Inspection) []field {
	offer := func(names []string, chosen string) string {
		if len(names) > 1 && chosen != "" {
			return strings.Join(names, ", ") + " (reading " + chosen + ")"
		}
		return strings.Join(names, ", ")
	}
	marks := map[string]string{",": "comma", ";": "semicolon", "\t": "tab", " ": "space", ".": "point"}
	return []field{
		{"format", found.Format},
		{"delimiter", cmp.Or(marks[found.Delimiter], found.Delimiter)},
		{"decimal mark", marks[found.Decimal]},
		{"individuals", offer(found.Individuals, found.Individual)},
		{"points", offer(found.Points, found.Point)},
		{"columns", strings.Join(found.Columns, ", ")},
	}
}

func sampleFields(found pipeline.Inspection) []field {
	if found.Samples == 0 {
		return nil
	}
	share := func(count int) string {
		return fmt.Sprintf("%d (%.1f %%)", count, 100*float64(count)/float64(found.Samples))
	}
	span := func(span [2]float64) string {
		if math.IsNaN(span[0]) {
			return "no positions"
		}
		return fmt.Sprintf("%.7g to %.7g %s", span[0], span[1], cmp.Or(found.Units, "(unit not stated)"))
	}
	duration, rate, doubtful := "unknown without --fps", "", ""
	if seconds := found.T[1] - found.T[0]; seconds >= 0 {
		duration = fmt.Sprintf("%.7g s, from %.13g to %.13g", seconds, toMicroseconds(found.T[0]), toMicroseconds(found.T[1]))
		if seconds > 0 {
			rate = fmt.Sprintf("%.4g samples a second on average", float64(found.Samples-1)/seconds)
		}
	}
	if found.Doubtful > 0 {
		doubtful = fmt.Sprintf("%s with a confidence below %g", share(found.Doubtful), data.DefaultRig().MinConfidence)
	}
	return []field{
		{"samples", fmt.Sprint(found.Samples)}, {"duration", duration}, {"rate", rate},
		{"x range", span(found.X)}, {"y range", span(found.Y)}, {"missing", share(found.Missing)}, {"doubtful", doubtful},
	}
}

func toMicroseconds(seconds float64) float64 { return math.Round(seconds*1e6) / 1e6 }

func noteFields(found pipeline.Inspection) (fields []field) {
	for _, note := range found.Notes {
		fields = append(fields, field{"note", note})
	}
	return fields
}

func printFields(w io.Writer, fields []field) {
	for _, f := range fields {
		// Names come from the file, and must not steer the terminal.
		if value := strings.Join(strings.FieldsFunc(f[1], unicode.IsControl), " "); value != "" {
			fmt.Fprintf(w, "%-14s%s\n", f[0], value)
		}
	}
}
