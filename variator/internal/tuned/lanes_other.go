//go:build !amd64 || purego

package tuned

func fastest() kernels { return portable }
