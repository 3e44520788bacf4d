package study

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/domain/maze"
)

// listedMaze is a maze's rows of edges.csv.
type listedMaze struct {
	mazeLabel
	world string
	edges []listedEdge
}

// assembleGraphs deals the edges into mazes, and the mazes into worlds.
func assembleGraphs(nodes []data.Node, edges []listedEdge) ([]data.Maze, error) {
	listed, err := dealEdges(edges)
	if err != nil {
		return nil, err
	}
	worlds := findWorlds(listed)
	var mazes []data.Maze
	for _, world := range worlds {
		if err := checkEdges(nodes, world); err != nil {
			return nil, err
		}
		// A node that no edge touches has a world only if there is no other.
		kept := slices.Repeat([]bool{len(worlds) == 1}, len(nodes))
		for _, m := range world {
			for _, edge := range m.edges {
				kept[edge.From], kept[edge.To] = true, true
			}
		}
		var own []data.Node
		places := make([]int, len(nodes))
		for i, node := range nodes {
			if places[i] = len(own); kept[i] {
				own = append(own, node)
			}
		}
		for _, m := range world {
			graph := &data.Graph{Nodes: own}
			for _, edge := range m.edges {
				graph.Edges = append(graph.Edges, data.Edge{From: places[edge.From], To: places[edge.To], OneWay: edge.OneWay})
			}
			mazes = append(mazes, data.Maze{Number: m.number, Name: m.name, World: m.world, Graph: graph})
		}
	}
	slices.SortFunc(mazes, func(a, b data.Maze) int { return a.Number - b.Number })
	return mazes, nil
}

// dealEdges gives an edge that names no maze to every maze, or to every maze of the world that it names.
func dealEdges(edges []listedEdge) ([]*listedMaze, error) {
	byNumber, inhabited := map[int]*listedMaze{}, map[string]bool{}
	for _, edge := range edges {
		if edge.maze.number == data.AnyMaze && edge.world != "" {
			continue
		}
		if byNumber[edge.maze.number] == nil {
			byNumber[edge.maze.number] = &listedMaze{mazeLabel: edge.maze}
		}
		if m := byNumber[edge.maze.number]; m.name == "" {
			m.name = edge.maze.name
		} else if edge.maze.name != "" && !strings.EqualFold(m.name, edge.maze.name) {
			return nil, Problem(EdgesFile, edge.line, "give each maze its own number", "%s and %s both have the number %d", m.mazeLabel, edge.maze, m.number)
		}
		if m := byNumber[edge.maze.number]; m.world == "" {
			m.world, inhabited[edge.world] = edge.world, true
		} else if edge.world != "" && edge.world != m.world {
			return nil, Problem(EdgesFile, edge.line, "give each maze one world", "%s is in the world %s here, but in %s above", edge.maze, text.Quote(edge.world), text.Quote(m.world))
		}
	}
	listed := slices.SortedFunc(maps.Values(byNumber), func(a, b *listedMaze) int { return a.number - b.number })
	for _, edge := range edges {
		if edge.maze.number != data.AnyMaze {
			byNumber[edge.maze.number].edges = append(byNumber[edge.maze.number].edges, edge)
			continue
		}
		if edge.world != "" && !inhabited[edge.world] {
			return nil, Problem(EdgesFile, edge.line, "give the edge's maze in a maze column, or leave its world empty", "no maze is in the world %s", text.Quote(edge.world))
		}
		for _, m := range listed {
			if edge.world == "" || edge.world == m.world {
				m.edges = append(m.edges, edge)
			}
		}
	}
	return listed, nil
}

// findWorlds joins the mazes that name one world, and those that name none and share a node.
func findWorlds(listed []*listedMaze) [][]*listedMaze {
	type bond struct {
		world string
		node  int
	}
	leaders, firstWith := make([]int, len(listed)), map[bond]int{}
	leader := func(i int) int {
		for leaders[i] != i {
			i = leaders[i]
		}
		return i
	}
	for i, m := range listed {
		leaders[i] = i
		join := func(by bond) {
			if other, seen := firstWith[by]; seen {
				a, b := leader(i), leader(other)
				leaders[max(a, b)] = min(a, b)
			} else {
				firstWith[by] = i
			}
		}
		if m.world != "" {
			join(bond{world: m.world})
			continue
		}
		for _, edge := range m.edges {
			join(bond{node: edge.From})
			join(bond{node: edge.To})
		}
	}
	worlds := make([][]*listedMaze, len(listed))
	for i, m := range listed {
		worlds[leader(i)] = append(worlds[leader(i)], m)
	}
	return slices.DeleteFunc(worlds, func(world []*listedMaze) bool { return world == nil })
}

// checkEdges refuses a move that a maze has twice, and a node with too many in the open maze.
func checkEdges(nodes []data.Node, world []*listedMaze) error {
	problems := map[int]error{}
	open, counts := map[[2]int]bool{}, map[int]int{}
	for _, m := range world {
		lines := map[[2]int]int{}
		for _, edge := range m.edges {
			moves := [][2]int{{edge.From, edge.To}, {edge.To, edge.From}}
			if edge.OneWay {
				moves = moves[:1]
			}
			for _, move := range moves {
				if line := lines[move]; line > 0 && len(problems) < MostProblems {
					problems[edge.line] = Problem(EdgesFile, edge.line, "remove one; an edge goes both ways unless one_way is yes, and is in every maze unless it names one",
						"the edge from %s to %s repeats that of line %d", text.Quote(nodes[edge.From].Name), text.Quote(nodes[edge.To].Name), line)
				}
				if lines[move] = edge.line; open[move] {
					continue
				}
				open[move] = true
				if counts[move[0]]++; counts[move[0]] == maze.MaxMoves+1 {
					problems[edge.line] = Problem(EdgesFile, edge.line, "join each node only to its neighbours, or split it in two",
						"node %s has more than the limit of %d moves, over all the mazes of its world", text.Quote(nodes[move[0]].Name), maze.MaxMoves)
				}
			}
		}
	}
	var inOrder []error
	for _, line := range slices.Sorted(maps.Keys(problems)) {
		inOrder = append(inOrder, problems[line])
	}
	return errors.Join(inOrder...)
}
