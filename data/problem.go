package data

import (
	"strconv"
	"strings"
)

// Problem is an error in a user's input: where it is, what is wrong and what
// to do about it. Several are reported together with errors.Join.
type Problem struct {
	// File is relative to the study folder where there is one.
	File string
	// Line counts from 1; 0 means the file as a whole.
	Line          int
	Cause, Remedy string
}

// Error gives "file:line: cause; remedy", leaving out what is unknown.
func (p *Problem) Error() string {
	var text strings.Builder
	if p.File != "" {
		text.WriteString(p.File)
		if p.Line > 0 {
			text.WriteString(":" + strconv.Itoa(p.Line))
		}
		text.WriteString(": ")
	}
	text.WriteString(p.Cause)
	if p.Remedy != "" {
		text.WriteString("; " + p.Remedy)
	}
	return text.String()
}
