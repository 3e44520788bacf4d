// Package ingest turns what a lab's trackers and VR engines record into paths through a maze.
//
//   - [ReadSettings] and [ReadMazes] read a study's own files.
//   - [Discover] finds which log is which trial.
//   - [ReadTrials] reads the trials of one such log, and [Read] any log by itself, each in its own format.
//   - A [Discretiser] lays the positions on the maze, cleans them and reduces them to visited nodes.
//
// It guesses no frame rate and no unit. Whatever is wrong or ambiguous in a
// file is a *data.Problem that names the line, the cause and the remedy.
package ingest
