package pisa

import (
	"context"

	"github.com/pisashop/pisashop/internal/exchange"
	"github.com/pisashop/pisashop/internal/program"
)

// SelectorMain is a whole selector program, called as "name PARAMFILE BASE POLL". It serves the protocol until either
// side stops, and then exits: with status 0, 1 after a failure, 2 for wrong usage or 130 after an interrupt.
//
// build is called with the parameter file as it stands before every run. A key that it has not asked for, or a value
// that was rejected, is an error. help is the body of the text that --help prints.
func SelectorMain(name, help string, build func(*Params) (Selector, error)) {
	moduleProgram(name, help, build, serveSelector).Main()
}

// VariatorMain is to a variator what SelectorMain is to a selector. A stop, a reset or a signal cancels the context of
// a Start or Vary under way, and Finish follows every Start that succeeded.
func VariatorMain(name, help string, build func(*Params) (Variator, error)) {
	moduleProgram(name, help, build, serveVariator).Main()
}

func moduleProgram[M any](name, help string, build func(*Params) (M, error),
	serve func(ctx context.Context, base string, opts exchange.Options, load func() (M, error)) error,
) program.Program {
	return program.Program{
		Name: name,
		Args: []string{"PARAMFILE", "BASE"},
		Help: help + "\n\nBASE starts the names of the files shared with the partner: PISA_ gives PISA_cfg, PISA_sta and so on.",
		Run: func(ctx context.Context, args []string, opts exchange.Options) error {
			return serve(ctx, args[1], opts, func() (module M, err error) {
				params, err := ReadParams(args[0])
				if err != nil {
					return module, err
				}
				if module, err = build(params); err != nil {
					return module, err
				}
				return module, params.Err()
			})
		},
	}
}
