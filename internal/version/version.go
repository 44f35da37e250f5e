// Package version names the release.
package version

// Version is what every program prints for --version.
const Version = "1.0.0"
