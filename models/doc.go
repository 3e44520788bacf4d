// Package models fits reinforcement learners to paths through mazes, compares
// them, and lets them navigate by themselves. It takes values and returns rows
// of the tables in package data.
//
// The model-free (mf), model-based (mb) and successor-representation (sr)
// learners are in internal/learner, one short file each. To fit a learner of
// your own, see [FitCustom]. docs/models.md has the equations.
package models
