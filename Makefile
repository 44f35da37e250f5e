PREFIX ?= /usr/local
GO ?= go
GOLANGCI_LINT ?= scripts/golangci-lint.sh
BENCH ?= .

PROGRAMS := pisashop monitor jssp nsga nsga2 spea spea2
COMMANDS := ./monitor/cmd/... ./variator/cmd/... ./selectors/cmd/...

export CGO_ENABLED := 0

.PHONY: build run test lint bench bench-quality paper test-slurm soak install dist clean help

build: ## put the seven programs in bin/
	$(GO) build -o bin/ $(COMMANDS)

run: build ## solve la02 with a variator and a selector process, into out/la02
	bin/pisashop run la02 --out out/la02 --overwrite

test: ## run the tests; PISA_ORIGINALS=DIR adds those with the original modules
	$(GO) test ./...

lint: ## check with gofmt, go vet and golangci-lint
	@unformatted=$$(gofmt -l .) && \
		{ test -z "$$unformatted" || { echo "not formatted:" $$unformatted >&2; exit 1; }; }
	$(GO) vet ./...
	$(GOLANGCI_LINT) run

bench: ## run the speed benchmarks; BENCH=REGEXP picks some
	$(GO) test -p 1 -run '^$$' -bench '$(BENCH)' ./...

bench-quality: build ## print the search's gap to the reference fronts; takes ARGS
	$(GO) run ./scripts/quality $(ARGS)

paper: build ## reproduce the paper's study in out/paper; run it again to resume
	bin/pisashop study paper --out out/paper $(ARGS)

test-slurm: build ## run a study through a one-node Slurm cluster
	scripts/test-slurm.sh

soak: build ## kill and resume a study at random moments
	scripts/soak.sh

install: build ## install under PREFIX (/usr/local), staged in DESTDIR if it is set
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 $(addprefix bin/,$(PROGRAMS)) "$(DESTDIR)$(PREFIX)/bin"

clean: ## remove bin/ and dist/; results in out/ stay
	rm -rf bin dist

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-14s %s\n", $$1, $$2 }' Makefile
