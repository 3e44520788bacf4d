//go:build unix

package slurm

import "syscall"

// ownGroup keeps the signal that timeout(1) sends to our group from killing scancel.
func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }
