version: "2"

run:
  tests: true

linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - gocritic
    - misspell
    - nolintlint
    - unconvert
    - unparam
  settings:
    errcheck:
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    misspell:
      locale: UK
      mode: restricted # comments only: strings hold CSS, SVG and the originals' keys
      ignore-rules:
        - normalize # one of the assessment tools

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
