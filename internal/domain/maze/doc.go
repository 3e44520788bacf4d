// Package maze is the state graph that every stage works on: numbered nodes,
// their positions, and the moves between them. A data.Maze is a way to write
// one down, as a grid or as nodes and edges, and New turns either into this.
//
// A World is a set of nodes with every move that any of its mazes could have.
// A Graph is the moves that are open in one state of a world: in a Maze, or
// in the world's open maze. A Set holds all the mazes of a study, and resolves
// a data.Trial into a Trial of node numbers.
//
// A move is a slot of the node that it leaves. On a grid, node numbers are
// data.Maze.Index and the slots are north, east, south and west. On a graph the
// slots run clockwise from north. Nothing here changes once it is built, so all
// of it may be shared between goroutines.
package maze
