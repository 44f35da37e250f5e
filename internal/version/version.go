// Package version names the release.
package version

// Version is what every program prints for --version. The Makefile reads it from this line.
const Version = "1.0.0"
