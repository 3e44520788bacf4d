// Package pipeline keeps a study folder up to date. It splits the stages into
// tasks, runs those whose inputs or settings changed, here or on a Slurm
// cluster, and is the only package that wires the others together.
package pipeline
