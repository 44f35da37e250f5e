//go:build !purego

package paper

import "golang.org/x/sys/cpu"

// simulateVector is the assembly twin of simulatePortable, or nil if this processor cannot run it.
var simulateVector func(*compact)

func init() {
	if cpu.X86.HasAVX512F && cpu.X86.HasBMI1 {
		simulateVector = simulateAVX512
	}
}

//go:noescape
func simulateAVX512(d *compact)
