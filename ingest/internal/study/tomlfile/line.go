// Package tomlfile finds the lines of a TOML document's keys and tables.
package tomlfile

import (
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// Line returns the line that sets key, or failing that the first line that
// sets most of its leading parts. It is 0 if none does.
func Line(document string, key []string) int {
	var parser unstable.Parser
	parser.Reset([]byte(document))
	var table []string
	line, mostShared := 0, 0
	for parser.NextExpression() {
		expression := parser.Expression()
		var path []string
		if expression.Kind == unstable.KeyValue {
			path = slices.Clone(table)
		}
		here := 0
		for parts := expression.Key(); parts.Next(); {
			path = append(path, string(parts.Node().Data))
			here = 1 + strings.Count(document[:parts.Node().Raw.Offset], "\n")
		}
		if expression.Kind != unstable.KeyValue {
			table = path
		}
		shared := 0
		for shared < min(len(path), len(key)) && strings.EqualFold(path[shared], key[shared]) {
			shared++
		}
		if shared > mostShared {
			line, mostShared = here, shared
		}
	}
	return line
}
