package tomlfile_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"

	"github.com/predmap/predmap/ingest/internal/study/tomlfile"
)

func TestSplitKeepsTheMeaningAndGivesEachSettingOfARigAPiece(t *testing.T) {
	const plain = "title = '''\n[rigs.default]\nfps = 1'''\r\n [ rigs . default ] # ours\nfps = 30 # Hz\ntime_limit = inf\ncorners.nw = [\n0, # here\n1]\n[fit]\nfolds = 2"
	for _, document := range []string{
		plain,
		"rigs = { default = { fps = 30, corners = { nw = [0, 1] } } }\nseed = 2",
		"rigs.default.fps = 30\nrigs.default.corners.nw = [0, 1]\n[fit]\nfolds = 2\n",
		"[rigs]\ndefault = { fps = 30, corners.nw = [0, 1] }\n'a = true' = { point = 'x' }\n",
		"[rigs.default.corners]\nnw = [0, 1]\n[rigs.default]\nfps = 30\n[rigs.\"a ]\".anchors]\n'1 1' = [2, 3]",
	} {
		pieces, rigs, err := tomlfile.Split(document)
		var joined, keys strings.Builder
		for _, piece := range pieces {
			if joined.WriteString(piece.Text); piece.Rig != nil && *piece.Rig == "default" {
				keys.WriteString(piece.Key)
			}
		}
		var before, after map[string]any
		if err != nil || toml.Unmarshal([]byte(document), &before) != nil || toml.Unmarshal([]byte(joined.String()), &after) != nil || !reflect.DeepEqual(before, after) {
			t.Fatalf("%q became %q, %v", document, &joined, err)
		}
		if document == plain && joined.String() != plain {
			t.Errorf("a plain document became %q", &joined)
		}
		if own := rigs[len(rigs)-1].Own; !strings.Contains(keys.String(), "fps") || !strings.Contains(keys.String(), "corners") || string(own["fps"]) != "30" {
			t.Errorf("%q has the pieces %q and the settings %s", document, &keys, own)
		}
	}
}
