package prove

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"whilec/internal/check/prove/term"
	"whilec/ir"
)

// A recursive procedure cannot be inlined. Its calls become unknown functions of
// all that it may touch, the same functions in both programs. That is justified
// by proving that its two bodies agree whatever those functions are: the meaning
// of a recursive procedure is the least fixed point of its body, so the same
// bodies have the same meaning, non-termination included.

// summary stands for a procedure of both programs, called with one pattern of aliases.
type summary struct {
	procedure string
	// arrays names the array that each parameter gets: one of the main program,
	// or else the first parameter that gets the same.
	arrays map[string]string
	// name tells this summary from all others.
	name string
	// touched lists what either body may read or write, and written what it may write.
	touched, written []place
	graphs           [2]*graph

	// constants holds what has been the same number at every call so far. The
	// bodies need agree only on those, and unproved says that this is yet to be shown.
	constants  map[place]*term.Term
	unproved   bool
	invariants []Invariant
}

// noteCall takes in the values of the touched places at one more call.
func (sum *summary) noteCall(values []*term.Term) {
	first := sum.constants == nil
	if first {
		sum.constants, sum.unproved = map[place]*term.Term{}, true
	}
	for i, p := range sum.touched {
		switch known, found := sum.constants[p]; {
		case first && values[i].Op == term.Const:
			sum.constants[p] = values[i]
		case found && known != values[i]:
			delete(sum.constants, p)
			sum.unproved = true
		}
	}
}

// summaries holds those that the programs need.
type summaries struct {
	*comparison
	all []*summary
	// recursive has a procedure of each cycle of calls. If inlining is too much, every one counts.
	recursive  map[string]bool
	noInlining bool
	// imported has the arrays of the main program that some procedure names.
	imported map[string]bool
	// grown says that graphs have to be made again, since what they rest on has changed.
	grown bool
}

// flattenAll returns the graphs of the main programs, and the summaries that they use.
func (c *comparison) flattenAll() (main [2]*graph, used []*summary, err error) {
	all := &summaries{comparison: c, recursive: map[string]bool{}, imported: map[string]bool{}}
	for _, p := range c.programs {
		for body := range p.Bodies() {
			for _, a := range body.Arrays {
				if a.Kind == ir.GlobalArray {
					all.imported[p.Arrays[a.Global].Name] = true
				}
			}
		}
	}
	for {
		all.grown = false
		main, err = all.flatten()
		switch {
		case all.grown:
		case errors.Is(err, errTooLarge) && !all.noInlining:
			all.noInlining = true
		default:
			return main, all.all, err
		}
	}
}

func (all *summaries) flatten() (main [2]*graph, err error) {
	for side := range main {
		f := all.newFlattener(side)
		f.summaries = all
		if main[side], err = f.main(); err != nil {
			return main, err
		}
	}
	for i := 0; i < len(all.all); i++ { //nolint:intrange // the list grows
		for side := range main {
			if err := all.flattenBody(all.all[i], side); err != nil {
				return main, err
			}
		}
	}
	return main, nil
}

// takes reports whether a call gets a summary. Active says that the procedure is calling itself.
func (all *summaries) takes(procedure string, active bool) bool {
	if active && !all.recursive[procedure] {
		all.recursive[procedure], all.grown = true, true
	}
	return all.noInlining || all.recursive[procedure]
}

// procedure finds a procedure by its name, or is nil.
func (c *comparison) procedure(side int, name string) *ir.Procedure {
	procedures := c.programs[side].Procedures
	if i := slices.IndexFunc(procedures, func(p ir.Procedure) bool { return p.Name == name }); i >= 0 {
		return &procedures[i]
	}
	return nil
}

// parameterKeys returns a key for each parameter of p, which is that of its match
// in the other program, or "" if it has none. They match by place if the lists
// are equally long, and otherwise by name. No name of a program looks like a key.
func (c *comparison) parameterKeys(p *ir.Procedure) []string {
	a, b := c.procedure(before, p.Name), c.procedure(after, p.Name)
	keysOf := func(p *ir.Procedure) (keys []string) {
		for i, parameter := range p.Parameters {
			switch byPlace := len(a.Parameters) == len(b.Parameters); {
			case byPlace && parameter.IsArray():
				keys = append(keys, "array "+strconv.Itoa(i+1))
			case byPlace:
				keys = append(keys, "argument "+strconv.Itoa(i+1))
			case parameter.IsArray():
				keys = append(keys, "array "+p.Body.Arrays[parameter.Array].Name)
			default:
				keys = append(keys, "argument "+p.Body.VarName(parameter.Var))
			}
		}
		return keys
	}
	keys, ofA, ofB := keysOf(p), keysOf(a), keysOf(b)
	for i, key := range keys {
		if !slices.Contains(ofA, key) || !slices.Contains(ofB, key) {
			keys[i] = ""
		}
	}
	return keys
}

// call makes a step read and write what the callee's summary does, and then the result.
func (all *summaries) call(f *flattener, s *step, p *ir.Procedure, arguments []argument, result slot) {
	if all.procedure(before, p.Name) == nil || all.procedure(after, p.Name) == nil {
		f.err = fmt.Errorf("only one program has the recursive procedure %s", p.Name)
		return
	}
	passed, arrays, names := map[place]slot{}, map[string]string{}, map[array]string{}
	for i, key := range all.parameterKeys(p) {
		switch a := arguments[i].array; {
		case key == "":
		case !p.Parameters[i].IsArray():
			passed[place{key, variable}] = arguments[i].number
		case all.imported[a.name]:
			arrays[key] = a.name
		default:
			names[a] = cmp.Or(names[a], key)
			arrays[key] = names[a]
			passed[place{names[a], length}], passed[place{names[a], elements}] = a.length, a.elements
		}
	}
	slotOf := func(p place) slot {
		if v, found := passed[p]; found {
			return v
		}
		return f.slotAt(p)
	}
	s.callee = all.find(p.Name, arrays)
	for _, p := range s.callee.touched {
		s.reads = append(s.reads, operand{slot: slotOf(p)})
	}
	for _, p := range s.callee.written {
		s.writes = append(s.writes, slotOf(p))
	}
	s.writes = append(s.writes, result)
}

func (all *summaries) find(procedure string, arrays map[string]string) *summary {
	for _, known := range all.all {
		if known.procedure == procedure && maps.Equal(known.arrays, arrays) {
			return known
		}
	}
	made := &summary{procedure: procedure, arrays: arrays, name: procedure + "#" + strconv.Itoa(len(all.all)+1)}
	all.all = append(all.all, made)
	return made
}

// flattenBody makes one side's graph of a summary, and adds what that touches.
func (all *summaries) flattenBody(sum *summary, side int) (err error) {
	f, p := all.newFlattener(side), all.procedure(side, sum.procedure)
	f.summaries = all
	arguments := make([]argument, len(p.Parameters))
	for i, key := range all.parameterKeys(p) {
		if p.Parameters[i].IsArray() {
			arguments[i].array = f.sharedArray(cmp.Or(sum.arrays[key], unmatched))
		} else {
			// A parameter with no match is in no summary, so the proof must hold whatever it is.
			arguments[i].number = f.slotAt(place{cmp.Or(key, fmt.Sprint(unmatched, side, " ", i)), variable})
		}
	}
	fr := f.bind(p, nil, arguments)
	fr.leave = func(last *step, value operand) {
		last = f.follow(last, ir.Instr{Op: ir.Return})
		last.reads = []operand{value}
		for _, p := range sum.written {
			last.reads = append(last.reads, operand{slot: f.slotAt(p)})
		}
	}
	f.body(fr)
	if sum.graphs[side], err = f.finish(); err != nil {
		return err
	}
	return all.addTouched(sum, f.graph)
}

// unmatched begins the name of a parameter that only one program has.
const unmatched = "unmatched "

func (all *summaries) addTouched(sum *summary, g *graph) error {
	add := func(places *[]place, p place) {
		if !slices.Contains(*places, p) {
			*places, all.grown = append(*places, p), true
		}
	}
	for v, p := range g.slots {
		if shared, found := g.shared[p]; !found || shared != slot(v) {
			continue
		}
		touched, written := g.touches(slot(v))
		if strings.HasPrefix(p.name, unmatched) {
			if touched && p.kind != variable { // nothing is known of its aliases
				return fmt.Errorf("the procedures named %s do not take the same arrays", sum.procedure)
			}
			continue
		}
		if touched {
			add(&sum.touched, p)
		}
		if written {
			add(&sum.written, p)
		}
	}
	return nil
}
