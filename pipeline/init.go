package pipeline

import (
	_ "embed"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
)

var (
	//go:embed templates/study.toml
	emptySettings string
	//go:embed templates/published.toml
	publishedSettings string
	//go:embed templates/analysis.toml
	analysisSettings string
	//go:embed templates/mazes.txt
	emptyMazes []byte
)

// Init makes an empty study in dir. It overwrites nothing, so dir may already hold a raw folder.
func Init(dir string) error {
	files := map[string][]byte{"study.toml": []byte(emptySettings + analysisSettings)}
	exists := func(name string) bool {
		_, err := os.Stat(filepath.Join(dir, name))
		return err == nil
	}
	if !slices.ContainsFunc([]string{"mazes.txt", "nodes.csv", "edges.csv"}, exists) {
		files["mazes.txt"] = emptyMazes
	}
	return createStudy(dir, files)
}

// InitPublished makes the study of de Cothi et al. (2022) in dir, from the
// folder at or below source that holds the authors' mazes.mat.
func InitPublished(source, dir string) error {
	folder, err := findPublished(source)
	if err != nil {
		return err
	}
	mazes, err := ingest.ReadPublishedMazes(folder)
	if err != nil {
		return err
	}
	// The thesis's agents are those of the published analysis.
	settings := publishedSettings + strings.Replace(analysisSettings, "\nanalysis =", "\n# analysis =", 1)
	files := map[string][]byte{"study.toml": []byte(settings), "mazes.txt": []byte(data.FormatMazes(mazes))}
	for _, name := range publishedFiles[1:] {
		if files["raw/"+name], err = os.ReadFile(filepath.Join(folder, name)); err != nil {
			return err
		}
	}
	return createStudy(dir, files)
}

var publishedFiles = []string{"mazes.mat", "rat.mat", "humans.mat"}

func findPublished(source string) (string, error) {
	found := ""
	// What cannot be listed is skipped: the message below covers it.
	_ = fs.WalkDir(os.DirFS(source), ".", func(name string, _ fs.DirEntry, _ error) error {
		folder := filepath.Join(source, filepath.Dir(name))
		lacks := func(file string) bool {
			_, err := os.Stat(filepath.Join(folder, file))
			return err != nil
		}
		if filepath.Base(name) != publishedFiles[0] || slices.ContainsFunc(publishedFiles, lacks) {
			return nil
		}
		found = folder
		return fs.SkipAll
	})
	if found == "" {
		return "", &data.Problem{
			File: source, Cause: "no folder at or below it holds mazes.mat, rat.mat and humans.mat",
			Remedy: "name a copy of the authors' repository, https://github.com/willdecothi/Predictive-maps-in-rats-and-humans",
		}
	}
	return found, nil
}

// createStudy writes files into dir, unless one exists with other content.
// study.toml comes last, so that a folder is a study only once it is whole.
func createStudy(dir string, files map[string][]byte) error {
	names := slices.Sorted(maps.Keys(files))
	for _, name := range names {
		path := filepath.Join(dir, name)
		if before, err := os.ReadFile(path); !errors.Is(err, fs.ErrNotExist) && (name == "study.toml" || !slices.Equal(before, files[name])) {
			if err != nil {
				return err
			}
			return &data.Problem{File: path, Cause: "already exists, and predmap does not overwrite a study", Remedy: "name a new folder"}
		}
	}
	if err := os.MkdirAll(filepath.Join(dir, "raw"), 0o777); err != nil {
		return err
	}
	for _, name := range names {
		if err := writeIfChanged(filepath.Join(dir, name), files[name]); err != nil {
			return err
		}
	}
	return nil
}
