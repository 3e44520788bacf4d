// Package conform checks a decoded TOML document against a struct, so that
// every mistake can be reported at once, in the user's terms rather than Go's.
package conform

import (
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/suggest"
)

// Prune removes from document each key that is unknown to the struct type or
// holds the wrong kind of value, and returns a *data.SettingError for each.
// Keys are matched, and respelled, without regard to letter case. table is the
// document's place in study.toml, if it is not the whole.
func Prune(document map[string]any, target reflect.Type, table ...string) []error {
	c := conformer{root: target, place: strings.Join(table, ".")}
	c.value(table, document, target)
	return c.problems
}

// Overlay sets the fields of target that keys names, to copies of their values.
func Overlay(keys, target any) error {
	document, err := toml.Marshal(keys)
	if err != nil {
		return err
	}
	return toml.Unmarshal(document, target)
}

// numberOrText lists the keys that hold text, but take a whole number as its digits.
var numberOrText = []string{"columns", "sight", "start", "goal"}

type conformer struct {
	root     reflect.Type
	place    string
	problems []error
}

func (c *conformer) refuse(key []string, cause, remedy string) (any, bool) {
	c.problems = append(c.problems, &data.SettingError{Key: slices.Clone(key), Cause: cause, Remedy: remedy})
	return nil, false
}

// value returns the value as it should be decoded, and whether it is usable.
func (c *conformer) value(key []string, value any, target reflect.Type) (any, bool) {
	for target.Kind() == reflect.Pointer {
		target = target.Elem()
	}
	kind := target.Kind()
	if kind == reflect.Interface { // for its owner to judge
		return value, true
	}
	switch given := value.(type) {
	case map[string]any:
		if kind == reflect.Struct || kind == reflect.Map {
			c.table(key, given, target)
			return given, true
		}
	case []any:
		if kind == reflect.Slice || kind == reflect.Array {
			return c.list(key, given, target)
		}
	case string:
		if kind == reflect.String {
			return given, true
		}
	case bool:
		if kind == reflect.Bool {
			return given, true
		}
	case int64:
		return c.number(key, given, float64(given), target)
	case float64:
		return c.number(key, int64(given), given, target)
	}
	return c.refuse(key, "is "+describe(value), "use "+expectation(target))
}

func (c *conformer) number(key []string, whole int64, decimal float64, target reflect.Type) (any, bool) {
	switch zero := reflect.Zero(target); {
	case math.IsNaN(decimal) || math.IsInf(decimal, 0):
		return c.refuse(key, "is "+describe(decimal), "use a finite number")
	case zero.CanFloat():
		return decimal, true
	case zero.CanInt() && float64(whole) == decimal && !zero.OverflowInt(whole):
		return whole, true
	case target.Kind() == reflect.String && slices.Contains(numberOrText, key[len(key)-1]) && float64(whole) == decimal:
		return strconv.FormatInt(whole, 10), true
	}
	return c.refuse(key, "is "+describe(decimal), "use "+expectation(target))
}

func (c *conformer) list(key []string, items []any, target reflect.Type) (any, bool) {
	if target.Kind() == reflect.Array && len(items) != target.Len() {
		return c.refuse(key, fmt.Sprintf("has a list of %d", len(items)), fmt.Sprintf("give %d values", target.Len()))
	}
	for i, item := range items {
		var usable bool
		if items[i], usable = c.value(key, item, target.Elem()); !usable {
			return nil, false
		}
	}
	return items, true
}

func (c *conformer) table(key []string, table map[string]any, target reflect.Type) {
	fields := fieldsOf(target)
	for _, name := range slices.Sorted(maps.Keys(table)) {
		value, here, spelling := table[name], append(key, name), strings.ToLower(name)
		delete(table, name)
		field := fields[spelling]
		if target.Kind() == reflect.Map {
			field, spelling = target.Elem(), name
		}
		if _, twice := table[spelling]; twice {
			c.refuse(here, "is set twice, in different letter case", "keep one")
		} else if field == nil {
			c.refuse(here, "is an unknown setting"+c.hint(name, fields), "correct or remove it")
		} else if value, usable := c.value(here, value, field); usable {
			table[spelling] = value
		}
	}
}

// hint names the nearest key of this table, or the table in which name belongs.
func (c *conformer) hint(name string, fields map[string]reflect.Type) string {
	hint := suggest.Hint(name, slices.Sorted(maps.Keys(fields)))
	if homes := homesOf(name, c.root, c.place); len(homes) == 1 && homes[0] == "" {
		hint += ", here; it belongs at the top, above every [table]"
	} else if len(homes) == 1 {
		hint += ", here; it belongs under [" + strings.TrimPrefix(homes[0], ".") + "]"
	}
	return hint
}

func homesOf(name string, target reflect.Type, table string) (homes []string) {
	if target.Kind() == reflect.Map {
		return homesOf(name, target.Elem(), table+".NAME")
	}
	for key, field := range fieldsOf(target) {
		if key == name {
			homes = append(homes, table)
		}
		homes = append(homes, homesOf(name, field, table+"."+key)...)
	}
	return homes
}

// fieldsOf maps a struct's keys to their types, those of embedded structs included.
func fieldsOf(target reflect.Type) map[string]reflect.Type {
	fields := map[string]reflect.Type{}
	if target.Kind() == reflect.Struct {
		for _, field := range reflect.VisibleFields(target) {
			if name, _, _ := strings.Cut(field.Tag.Get("toml"), ","); name != "" && name != "-" {
				fields[name] = field.Type
			}
		}
	}
	return fields
}

func describe(value any) string {
	switch value := value.(type) {
	case map[string]any:
		return "a table"
	case []any:
		return "a list"
	case string:
		return "the text " + strconv.Quote(value)
	default:
		return fmt.Sprint(value)
	}
}

func expectation(target reflect.Type) string {
	switch zero := reflect.Zero(target); {
	case zero.CanInt():
		return "a whole number, without quotes"
	case zero.CanFloat():
		return "a number such as 0.5, without quotes"
	case target.Kind() == reflect.Bool:
		return "true or false, without quotes"
	case target.Kind() == reflect.String:
		return "text in quotes"
	case target.Kind() == reflect.Slice || target.Kind() == reflect.Array:
		return "a list in square brackets"
	default:
		return "a table: a [heading] with its keys below, or { key = value }"
	}
}
