package data

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// FormatMazes returns mazes in the form of mazes.txt. That form cannot hold a Graph, which becomes a comment.
func FormatMazes(mazes []Maze) string {
	var written []string
	for _, maze := range mazes {
		heading := "maze " + maze.Label() + "\n"
		if maze.Name != "" {
			heading = fmt.Sprintf("maze %d = %s\n", maze.Number, maze.Name)
		}
		if maze.Graph != nil {
			written = append(written, "// Only nodes.csv and edges.csv can describe "+heading)
			continue
		}
		if maze.World != "" {
			heading += "world " + maze.World + "\n"
		}
		switch {
		case !maze.Round:
			written = append(written, heading+maze.picture())
		case len(maze.Walls) > 0 || slices.Contains(maze.Missing, true):
			written = append(written, heading+"round\n"+maze.picture())
		default:
			written = append(written, heading+maze.roundArena())
		}
	}
	return strings.Join(written, "\n")
}

func (m *Maze) roundArena() string {
	words := fmt.Appendf(nil, "round %d x %d", m.Width, m.Height)
	if m.Goal != (Cell{}) {
		words = fmt.Appendf(words, ", goal %d %d", m.Goal.X, m.Goal.Y)
	}
	for _, trial := range slices.Sorted(maps.Keys(m.Starts)) {
		words = fmt.Appendf(words, ", start %d at %d %d", trial, m.Starts[trial].X, m.Starts[trial].Y)
	}
	return string(words) + "\n"
}

func (m *Maze) picture() string {
	marks, walled := map[Cell][]string{m.Goal: {"G"}}, m.walled()
	for _, trial := range slices.Sorted(maps.Keys(m.Starts)) {
		marks[m.Starts[trial]] = append(marks[m.Starts[trial]], strconv.Itoa(trial))
	}
	var picture []byte
	for index, missing := range m.Missing {
		cell, mark := m.CellAt(index), "."
		if missing {
			mark = "#"
		} else if marks[cell] != nil {
			mark = strings.Join(marks[cell], "+")
		}
		picture = fmt.Appendf(picture, "%2s", mark)
		if walled[[2]Cell{cell, {cell.X, cell.Y + 1}}] {
			picture = append(picture, '_')
		} else if len(walled) > 0 && cell.X < m.Width {
			picture = append(picture, ' ')
		}
		switch {
		case cell.X == m.Width:
			picture = append(picture, '\n')
		case walled[[2]Cell{cell, {cell.X + 1, cell.Y}}]:
			picture = append(picture, '|')
		default:
			picture = append(picture, ' ')
		}
	}
	return string(picture)
}
