// Package data is predmap's vocabulary: mazes, paths and trials, the settings
// of a study, and one row type for each stored table. It touches no files;
// package store reads and writes the tables.
package data
