// Package parity holds only tests: our selector programs against the original PISA ones, under the original dtlz
// variator. They need PISA_ORIGINALS.
package parity
