version: "2"

linters:
  default: standard
  enable:
    - bidichk
    - copyloopvar
    - dupl
    - durationcheck
    - errname
    - errorlint
    - exhaustive
    - gocritic
    - intrange
    - misspell
    - modernize
    - nilerr
    - nolintlint
    - reassign
    - revive
    - testifylint
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    errcheck:
      # Results go through a bufio.Writer, whose Flush returns the first error;
      # a failed message to standard error has nowhere to be reported.
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
        - (*bufio.Writer).Write
        - (*bufio.Writer).WriteByte
        - (*bufio.Writer).WriteString
    exhaustive:
      # A new kind or operation must not fall into a default unseen. A pattern
      # match whose default is "leave it alone" is marked //exhaustive:ignore.
      default-signifies-exhaustive: false
      ignore-constants: ['\.opLimit$'] # the number of operations, and not one of them
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    rules:
      # Deferred clean-up. Where closing completes a write, its error is checked.
      - linters: [errcheck]
        source: '^\s*defer .*\b(Close|Remove|RemoveAll)\('

formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes: [whilec]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
