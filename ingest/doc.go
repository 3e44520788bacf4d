// Package ingest turns what a lab's trackers and VR engines record into paths
// through a maze. It finds a study's logs, reads each in its own format, lays
// the positions on the maze, cleans them and reduces them to visited cells.
//
// It guesses no frame rate and no unit. Whatever is wrong or ambiguous in a
// file is a *data.Problem that names the line, the cause and the remedy.
package ingest
