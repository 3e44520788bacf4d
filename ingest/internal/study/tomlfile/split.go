package tomlfile

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/predmap/predmap/internal/domain/draft"
)

// Split cuts a document so that each rig's heading, and each of its settings, is a piece of its own.
// Joined, the pieces are the document, but that a setting which did not stand directly
// below [rigs.NAME] has been moved there, where another can take its place.
func Split(document string) ([]draft.Piece, []draft.Rig, error) {
	var written struct{ Rigs map[string]map[string]any }
	if err := toml.Unmarshal([]byte(document), &written); err != nil {
		return nil, nil, err
	}
	pieces := cut(document)
	var rigs []draft.Rig
	for _, name := range slices.Sorted(maps.Keys(written.Rigs)) {
		find := func(key string) int {
			return slices.IndexFunc(pieces, func(p draft.Piece) bool { return p.Rig != nil && *p.Rig == name && p.Key == key })
		}
		if find("") < 0 {
			key := strings.TrimSuffix(inline(name, true), " = true")
			pieces = append(pieces, draft.Piece{Text: "\n"}, draft.Piece{Text: "[rigs." + key + "]", Rig: &name}, draft.Piece{Text: "\n"})
		}
		rig := draft.Rig{Name: name, Own: map[string]json.RawMessage{}}
		for _, spelt := range slices.Sorted(maps.Keys(written.Rigs[name])) {
			key, value := strings.ToLower(spelt), written.Rigs[name][spelt]
			if find(key) < 0 {
				pieces = slices.Insert(pieces, find("")+1, draft.Piece{Text: "\n"}, draft.Piece{Text: inline(key, value), Rig: &name, Key: key})
			}
			// JSON has no infinity, and a setting that is left out here stays as it was written.
			if encoded, err := json.Marshal(value); err == nil {
				rig.Own[key] = encoded
			}
		}
		rigs = append(rigs, rig)
	}
	return pieces, rigs, nil
}

// cut leaves out whatever sets a rig from elsewhere than directly below its heading.
func cut(document string) (pieces []draft.Piece) {
	var parser unstable.Parser
	parser.Reset([]byte(document))
	var table []string
	done := 0
	for parser.NextExpression() {
		expression := parser.Expression()
		var path []string
		from, to := -1, 0
		for parts := expression.Key(); parts.Next(); {
			raw := parts.Node().Raw
			if path, to = append(path, string(parts.Node().Data)), int(raw.Offset+raw.Length); from < 0 {
				from = int(raw.Offset)
			}
		}
		if expression.Kind == unstable.KeyValue {
			path, to = slices.Concat(table, path), int(expression.Raw.Offset+expression.Raw.Length)
		} else {
			table, from, to = path, strings.LastIndexByte(document[:from], '['), to+strings.IndexByte(document[to:], ']')+1
		}
		if !strings.EqualFold(path[0], "rigs") {
			continue
		}
		pieces = append(pieces, draft.Piece{Text: document[done:from]})
		if done = to; len(table) == 2 {
			pieces = append(pieces, draft.Piece{Text: document[from:to], Rig: &path[1]})
			if len(path) > 2 {
				pieces[len(pieces)-1].Key = strings.ToLower(path[2])
			}
		}
	}
	return append(pieces, draft.Piece{Text: document[done:]})
}

func inline(key string, value any) string {
	var line strings.Builder
	_ = toml.NewEncoder(&line).SetTablesInline(true).Encode(map[string]any{key: value}) // it was read from TOML
	return strings.TrimSpace(line.String())
}
