package study

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/study/tomlfile"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/files/conform"
	"github.com/predmap/predmap/internal/helpers/joined"
)

// DefaultRig is the rig that every other starts from, and that of a group without its own.
const DefaultRig = "default"

// ReadSettings is ingest.ReadSettings.
func ReadSettings(dir string) (data.Settings, error) {
	content, err := readStudyText(dir, SettingsFile)
	if err != nil {
		return data.DefaultSettings(), err
	}
	content = plainSpaces(content)
	settings, err := parseSettings(content)
	return settings, locate(content, err)
}

// quotedOrSpace matches a string, a comment, or one of the spaces that word processors and web pages use.
var quotedOrSpace = regexp.MustCompile(`(?s:""".*?"""|'''.*?''')|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*|[\p{Zs}\x{200b}\x{2060}\x{feff}]`)

// plainSpaces makes those spaces plain ones, except within text.
func plainSpaces(content string) string {
	return quotedOrSpace.ReplaceAllStringFunc(content, func(match string) string {
		if strings.ContainsAny(match[:1], `"'#`) {
			return match
		}
		return " "
	})
}

func parseSettings(content string) (data.Settings, error) {
	settings := data.DefaultSettings()
	var written map[string]any
	if err := toml.Unmarshal([]byte(content), &written); err != nil {
		return settings, syntaxProblem(content, err)
	}
	problems := conform.Prune(written, reflect.TypeFor[data.Settings]())
	rigs, _ := written["rigs"].(map[string]any)
	delete(written, "rigs")
	problems = append(problems, conform.Overlay(written, &settings))

	// Every rig starts from the default one, so that it need only say what differs.
	settings.Rigs = map[string]data.Rig{}
	for _, name := range slices.Sorted(maps.Keys(rigs)) {
		keys := map[string]any{}
		for _, layer := range []string{DefaultRig, name} {
			table, _ := rigs[layer].(map[string]any)
			if table["corners"] != nil || table["anchors"] != nil {
				delete(keys, "corners")
				delete(keys, "anchors")
			}
			maps.Copy(keys, table)
		}
		rig := data.DefaultRig()
		problems = append(problems, conform.Overlay(keys, &rig), checkEncoding(name, rig.Encoding))
		settings.Rigs[name] = rig
	}
	return settings, errors.Join(append(problems, settings.Validate())...)
}

func checkEncoding(rig, name string) error {
	if name == "" || text.Encoding(name) != nil {
		return nil
	}
	return &data.SettingError{Key: []string{"rigs", rig, "encoding"}, Cause: fmt.Sprintf("is %q", name), Remedy: `use a name such as "windows-1251" or "gbk"`}
}

func syntaxProblem(content string, err error) error {
	problem := &data.Problem{
		File: SettingsFile, Cause: strings.TrimPrefix(err.Error(), "toml: "),
		Remedy: `write each setting once, as key = value, with text in straight quotes and decimals such as 0.5`,
	}
	// Pasting an example at the end of a new study's settings repeats one of its headings.
	if strings.HasPrefix(problem.Cause, "table ") && strings.HasSuffix(problem.Cause, " already exists") {
		problem.Remedy = "delete this heading, and move its settings under the earlier one"
	}
	if decodeErr, ok := errors.AsType[*toml.DecodeError](err); ok {
		number, column := decodeErr.Position()
		lines := append(strings.Split(content, "\n"), "")
		line := lines[min(max(number, 1), len(lines))-1]
		// The parser takes the first byte of a character such as a curly quote for a letter of its own.
		if letter, size := utf8.DecodeRuneInString(line[min(max(column-1, 0), len(line)):]); size > 1 {
			problem.Cause = fmt.Sprintf("the character %#U cannot stand here", letter)
		}
		if problem.Line = number; strings.Contains(line, `\`) {
			problem.Remedy = `in a path use / or single quotes, since \ is special between double quotes`
		}
	}
	return problem
}

// LocateSettings is ingest.LocateSettings.
func LocateSettings(dir string, err error) error {
	if _, found := errors.AsType[*data.SettingError](err); !found {
		return err
	}
	content, _ := readStudyText(dir, SettingsFile)
	return locate(plainSpaces(content), err)
}

func locate(content string, err error) error {
	all := joined.Errors(err)
	for i, each := range all {
		if wrong, ok := errors.AsType[*data.SettingError](each); ok {
			all[i] = &data.Problem{
				File: SettingsFile, Line: tomlfile.Line(content, wrong.Key),
				Cause: strings.Join(wrong.Key, ".") + " " + wrong.Cause, Remedy: wrong.Remedy,
			}
		}
	}
	return errors.Join(all...)
}
