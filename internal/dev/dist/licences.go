package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)`)

// linkedLicences gathers those of Go and of every module in the program, the font's among them.
// Most ask to be passed on with a binary.
func linkedLicences(environment []string) (text []byte, err error) {
	const moduleAndFolder = `{{if .Standard}}Go	{{context.GOROOT}}{{else if not .Module.Main}}{{.Module.Path}}	{{.Module.Dir}}{{end}}`
	list := exec.Command("go", "list", "-deps", "-f", moduleAndFolder, "./cmd/predmap")
	list.Env, list.Stderr = environment, os.Stderr
	listed, err := list.Output()
	if err != nil {
		return nil, err
	}
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(listed)))) {
		module, folder, _ := strings.Cut(strings.TrimSpace(line), "\t")
		files, err := os.ReadDir(folder)
		if err != nil {
			return nil, err
		}
		files = slices.DeleteFunc(files, func(file os.DirEntry) bool { return file.IsDir() || !licenceName.MatchString(file.Name()) })
		if len(files) == 0 {
			return nil, fmt.Errorf("%s has no licence in %s", module, folder)
		}
		for _, file := range files {
			licence, err := os.ReadFile(filepath.Join(folder, file.Name()))
			if err != nil {
				return nil, err
			}
			text = fmt.Appendf(text, "===== %s: %s =====\n\n%s\n", module, file.Name(), licence)
		}
	}
	return text, nil
}
