// Command dist builds the release archives into dist/. Its arguments are the
// version, which may be empty, and the flags for go build.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/predmap/predmap/internal/helpers/version"
)

func main() {
	release := version.Release
	if os.Args[1] != "" {
		release = os.Args[1]
	}
	if err := os.RemoveAll("dist"); err != nil {
		log.Fatal(err)
	}
	for _, system := range []string{"linux", "darwin", "windows"} {
		for _, processor := range []string{"amd64", "arm64"} {
			if err := build(release, system, processor, os.Args[2:]); err != nil {
				log.Fatal(err)
			}
		}
	}
}

func build(release, system, processor string, flags []string) error {
	name := fmt.Sprintf("predmap-%s-%s-%s", release, system, processor)
	staging := filepath.Join("dist", "staging")
	defer os.RemoveAll(staging)
	folder := filepath.Join(staging, name)
	if err := os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs")); err != nil {
		return err
	}
	for _, file := range []string{"README.md", "LICENSE"} {
		content, err := os.ReadFile(file)
		if err = errors.Join(err, os.WriteFile(filepath.Join(folder, file), content, 0o644)); err != nil {
			return err
		}
	}
	environment := append(os.Environ(), "GOOS="+system, "GOARCH="+processor, "CGO_ENABLED=0")
	licences, err := linkedLicences(environment)
	if err = errors.Join(err, os.WriteFile(filepath.Join(folder, "THIRD-PARTY-LICENSES.txt"), licences, 0o644)); err != nil {
		return err
	}
	compile := exec.Command("go", slices.Concat([]string{"build"}, flags, []string{"-o", folder + "/", "./cmd/predmap"})...)
	compile.Env, compile.Stderr = environment, os.Stderr
	if err := compile.Run(); err != nil {
		return fmt.Errorf("building %s: %w", name, err)
	}

	var archive bytes.Buffer
	if system == "windows" {
		zipped := zip.NewWriter(&archive)
		name, err = name+".zip", errors.Join(zipped.AddFS(os.DirFS(staging)), zipped.Close())
	} else {
		compressed := gzip.NewWriter(&archive)
		tarred := tar.NewWriter(compressed)
		name, err = name+".tar.gz", errors.Join(tarred.AddFS(os.DirFS(staging)), tarred.Close(), compressed.Close())
	}
	if err != nil {
		return err
	}
	log.Println("dist/" + name)
	return os.WriteFile(filepath.Join("dist", name), archive.Bytes(), 0o644)
}
