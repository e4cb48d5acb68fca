// Package smt asks an SMT solver whether a formula can be true. The solver is
// another program, which reads SMT-LIB 2 on its standard input.
package smt

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"whilec/internal/check/prove/term"
	"whilec/internal/sys/lazy"
)

// Query asks whether some conditions can all hold.
type Query struct {
	Conditions []*term.Term
	// Wanted lists the Bools and Numbers whose values to fetch if they can.
	Wanted []*term.Term
	// Exact gives products and divisions their true meaning, which is slow.
	// Otherwise they are unknown functions: Unsat still holds, but Sat may be wrong.
	Exact bool
	// Effort limits the solver's work, in a measure that does not depend on the
	// machine. One unit takes z3 about a millisecond, and 0 is no limit.
	Effort int
}

// IsRough reports whether an exact query might have another answer.
func (q Query) IsRough() bool {
	return !q.Exact && slices.ContainsFunc(term.Subterms(q.Conditions...), isHard)
}

// isTooHard counts the terms, and the products and divisions among them. A solver
// may take minutes to make circuits of them, and does not count that as effort.
func (q Query) isTooHard() bool {
	hard, allowed := 0, 10+q.Effort/10
	if q.Exact {
		allowed = 3 + q.Effort/100
	}
	subterms := term.Subterms(q.Conditions...)
	for _, x := range subterms {
		if isHard(x) {
			hard += len(x.Args) - 1
		}
	}
	return q.Effort > 0 && (hard > allowed || len(subterms) > 150+3*q.Effort)
}

// Status is the answer to a Query.
type Status string

// The answers.
const (
	Sat     Status = "sat"
	Unsat   Status = "unsat"
	Unknown Status = "unknown"
)

// Model holds the values of Query.Wanted.
type Model map[*term.Term]int64

// Solver keeps one process for all its queries, and starts another if that is lost.
type Solver struct {
	command []string
	dialect dialect
	process *process
	width   int
}

// dialect is what differs between solvers.
type dialect struct {
	name string
	// flags make it read SMT-LIB from standard input.
	flags []string
	// resources is how many of its own units make one of Query.Effort.
	resources int64
}

var dialects = []dialect{
	{"z3", []string{"-in"}, 4000},
	{"cvc5", []string{"--lang=smt2", "--incremental"}, 400},
}

// ErrMissing says that no solver was named, and none is installed.
var ErrMissing = errors.New("a proof needs an SMT solver: install z3 (on Debian, apt install z3) or cvc5, or name one with --smt")

// Start runs a solver, and checks within the time limit that it answers two easy
// questions rightly. With no command it looks for z3, and then for cvc5.
func Start(ctx context.Context, command []string, limit time.Duration) (*Solver, error) {
	if len(command) == 0 {
		installed := slices.IndexFunc(dialects, func(d dialect) bool {
			_, err := exec.LookPath(d.name)
			return err == nil
		})
		if installed < 0 {
			return nil, ErrMissing
		}
		command = []string{dialects[installed].name}
	}
	s := &Solver{command: command, width: 64}
	for _, d := range dialects {
		if strings.HasPrefix(filepath.Base(command[0]), d.name) {
			s.dialect = d
		}
	}
	for _, flag := range s.dialect.flags {
		if !slices.Contains(command, flag) {
			s.command = append(slices.Clip(s.command), flag)
		}
	}
	ctx, cancel := context.WithTimeoutCause(ctx, limit, fmt.Errorf("it gave no answer within %v", limit))
	defer cancel()
	if err := s.examine(ctx); err != nil {
		s.Close()
		return nil, fmt.Errorf("the solver %s does not work: %w", command[0], err)
	}
	return s, nil
}

// examine turns away a program that gives one answer to everything.
func (s *Solver) examine(ctx context.Context) error {
	t := term.NewTable()
	x := t.NewSymbol("x", term.Number)
	onlySix := []*term.Term{t.Less(t.Number(5), x), t.Less(x, t.Number(7))}
	some, model, err := s.Check(ctx, t, Query{Conditions: onlySix, Wanted: []*term.Term{x}})
	if err != nil {
		return err
	}
	none, _, err := s.Check(ctx, t, Query{Conditions: append(onlySix, t.Less(x, t.Number(6)))})
	if err == nil && (some != Sat || model[x] != 6 || none != Unsat) {
		return errors.New("it answered an easy question wrongly")
	}
	return err
}

// Close ends the solver's process, and any that it started.
func (s *Solver) Close() {
	if s.process != nil {
		s.process.end()
		s.process = nil
	}
}

// Check answers a query. It fails if the solver does, or with the cause of ctx.
func (s *Solver) Check(ctx context.Context, t *term.Table, q Query) (status Status, model Model, err error) {
	if q.isTooHard() {
		return Unknown, nil, nil
	}
	if s.process == nil {
		if s.process, err = start(s.command); err != nil {
			return Unknown, nil, err
		}
	}
	script, wanted := s.script(t, q)
	answer, err := s.process.ask(ctx, script)
	status = Status(answer)
	if err == nil && status != Sat && status != Unsat && status != Unknown {
		err = nonsense(answer)
	}
	if err == nil && status == Sat && len(wanted) > 0 {
		model, err = s.values(ctx, q.Wanted, wanted)
	}
	if err != nil {
		s.Close() // what it says next might belong to this query
		return Unknown, nil, err
	}
	return status, model, nil
}

// script writes a query, and returns the names that it gives to q.Wanted.
func (s *Solver) script(t *term.Table, q Query) (script string, wanted []string) {
	e := newEncoder(s.width, q.Exact)
	conditions := q.Conditions
	if !q.Exact {
		subterms := term.Subterms(conditions...)
		conditions = slices.Concat(conditions, lemmas(t, subterms))
		// These go in as they stand. A solver is slow to see that a rearranged sum is the same.
		expanded := t.Remainders(subterms)
		for _, x := range subterms {
			if same := expanded[x]; same != nil && (isHard(x) || slices.Contains(subterms, same)) {
				e.assert(call("=", e.define(x), e.define(same)))
			}
		}
	}
	for _, condition := range conditions {
		e.assert(e.define(condition))
	}
	for _, x := range q.Wanted {
		wanted = append(wanted, e.expose(x))
	}
	options := "(reset)\n(set-option :produce-models true)\n"
	if s.dialect.resources > 0 {
		options += fmt.Sprintf("(set-option :reproducible-resource-limit %d)\n", min(int64(q.Effort)*s.dialect.resources, math.MaxInt32))
	}
	return options + "(set-logic ALL)\n" + e.String() + "(check-sat)\n", wanted
}

// values reads an answer such as ((t4 #x0006) (t7 true)). z3 may leave an equation
// of arrays unevaluated, which then counts as 0: no proof rests on a model.
func (s *Solver) values(ctx context.Context, terms []*term.Term, names []string) (Model, error) {
	answer, err := s.process.ask(ctx, call("get-value", "("+strings.Join(names, " ")+")")+"\n")
	if err != nil {
		return nil, err
	}
	values := map[string]int64{}
	literals := strings.NewReplacer("#", "0", "true", "1", "false", "0")
	for _, pair := range valuePair().FindAllStringSubmatch(answer, -1) {
		value, err := strconv.ParseUint(literals.Replace(pair[2]), 0, 64)
		if err != nil {
			return nil, nonsense(answer)
		}
		values[pair[1]] = int64(value)
	}
	if !strings.HasPrefix(answer, "(("+names[0]) {
		return nil, nonsense(answer)
	}
	model := Model{}
	for i, x := range terms {
		model[x] = values[names[i]]
	}
	return model, nil
}

var valuePair = lazy.Regexp(`\((\w+)\s+(#\w+|true|false)\)`)

func nonsense(answer string) error { return fmt.Errorf("it gave the answer %.200q", answer) }
