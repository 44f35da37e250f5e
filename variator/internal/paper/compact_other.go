//go:build !amd64 || purego

package paper

// simulateVector is nil where simulatePortable has no assembly twin.
var simulateVector func(*compact)
