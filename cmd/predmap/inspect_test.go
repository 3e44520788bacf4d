package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestInspect(t *testing.T) {
	folder := t.TempDir()
	for name, content := range map[string]string{
		"rat.csv": "scorer,n,n,n,n,n,n\nbodyparts,nose,nose,nose,tail,tail,tail\ncoords,x,y,likelihood,x,y,likelihood\n" +
			"0,1.5,2,0.1,3,4,1\n1,,,1,3,4,1\n2,5,60,0.9,7,8,1\n3,5",
		"mapped.txt": "a;b;c\n1,5;2;500\n",
		"broken.csv": "t,x,y\n" + strings.Repeat("0,1,2\n", 5000) + strings.Repeat("1,x,2\n", 300),
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct {
		arguments      string
		code           int
		stdout, stderr string
	}{
		{"rat.csv --fps 4 --point nose --samples", exitDone, "t,x,y\n0,1.5,2\n0.25,,\n0.5,5,60\n", "line 7, the last, is cut off"},
		{"rat.csv --fps 4 --point nose", exitDone, "points        nose, tail (reading nose)\nsamples       3\nduration      0.5 s, from 0 to 0.5\n" +
			"rate          4 samples a second on average\nx range       1.5 to 5 px\ny range       2 to 60 px\nmissing       1 (33.3 %)\ndoubtful      1 (33.3 %)", ""},
		{"rat.csv --point nose", exitDone, "samples       3\nduration      unknown without --fps", "no frame rate; set --fps"},
		{"rat.csv --point nose --samples", exitFailed, "", "no frame rate; set --fps"},
		{"rat.csv --fps 4", exitFailed, "points        nose, tail\n", "set --point"},
		{"mapped.txt --columns c,1,2 --time-unit ms --samples", exitDone, "t,x,y\n0.5,1.5,2\n", ""},
		{"broken.csv --samples", exitFailed, "", "broken.csv:5002: "},
		{"rat.csv --fps -3", exitUsage, "", "--fps is -3"},
		{"rat.csv --columns t,x", exitUsage, "", "--columns has 2 entries"},
		{"absent.csv", exitFailed, "", "absent.csv"},
	} {
		var stdout, stderr strings.Builder
		code := execute(t.Context(), append([]string{"predmap", "-C", folder, "inspect"}, strings.Fields(c.arguments)...), &stdout, &stderr)
		if code != c.code || !strings.Contains(stdout.String(), c.stdout) || (c.stdout == "") != (stdout.Len() == 0) || !strings.Contains(stderr.String(), c.stderr) {
			t.Errorf("%s: exit %d\n%s\n%s", c.arguments, code, &stdout, &stderr)
		}
	}
}
