package prove

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"whilec/internal/check/prove/term"
	"whilec/ir"
)

// state has a term for each live slot, and the condition on which a run gets here.
type state struct {
	when   *term.Term
	values []*term.Term
}

// run executes steps symbolically: it takes both sides of each test, and merges
// the states where paths meet.
//
// A path goes on past an error, with values that mean nothing. So values do not
// depend on which checks a program makes, and it is the first stop that counts.
type run struct {
	*comparison
	// waiting holds the state in which paths have reached each step.
	waiting map[*step]state
	// stops are in an order in which any one path meets them.
	stops []stop
	// computed lists the results of the steps, tested their conditions, and reads
	// their input. Guesses and counterexamples are made from them.
	computed, tested []*term.Term
	reads            []read
}

type read struct {
	truth                bool
	when, invalid, value *term.Term
}

func (c *comparison) newRun(from *step, s state) *run {
	s.values = slices.Clone(s.values)
	return &run{comparison: c, waiting: map[*step]state{from: s}}
}

// through executes some steps, each if a path has reached it.
func (r *run) through(steps []*step) {
	for _, s := range steps {
		r.execute(s)
	}
}

// arrivals lists the steps at which paths wait.
func (r *run) arrivals() []*step {
	return slices.SortedFunc(maps.Keys(r.waiting), func(a, b *step) int { return a.id - b.id })
}

// arrive merges a state, which it takes over, with that of the other paths to a step.
func (r *run) arrive(to *step, s state) {
	if s.when == r.False {
		return
	}
	if other, found := r.waiting[to]; found {
		_, onlyOther, _ := r.Factor(other.when, s.when)
		for _, v := range to.live {
			s.values[v] = r.Ite(onlyOther, other.values[v], s.values[v])
		}
		s.when = r.Or(other.when, s.when)
	}
	r.waiting[to] = s
}

func (r *run) execute(s *step) {
	now, reached := r.waiting[s]
	if !reached {
		return
	}
	delete(r.waiting, s)
	x := make([]*term.Term, len(s.reads))
	for i, o := range s.reads {
		if x[i] = o.constant; x[i] == nil {
			x[i] = now.values[o.slot]
		}
	}
	if len(s.next) == 2 {
		holds := r.Compare(s.in.Op, x[0], x[1])
		r.tested = append(r.tested, holds)
		r.arrive(s.next[0], state{r.And(now.when, holds), slices.Clone(now.values)})
		r.arrive(s.next[1], state{r.And(now.when, r.Not(holds)), now.values})
		return
	}
	for i, result := range (instant{r, s, now}).results(x) {
		now.values[s.writes[i]] = result
		r.computed = append(r.computed, result)
	}
	if len(s.next) == 1 {
		r.arrive(s.next[0], now)
	}
}

// instant is a run that is about to take a step.
type instant struct {
	*run
	*step
	state
}

// results gives a step its meaning: from what it reads, x, to what it writes.
func (i instant) results(x []*term.Term) []*term.Term {
	one := func(result *term.Term) []*term.Term { return []*term.Term{result} }
	switch op := i.in.Op; op {
	case ir.Copy:
		return x
	case ir.Div, ir.Rem, ir.UDiv, ir.URem:
		i.check(i.Not(i.Equal(x[1], i.Number(0))), ir.NonZero, "division")
		if i.in.Flags&ir.NoOverflow != 0 {
			overflows := i.And(i.Equal(x[0], i.Number(math.MinInt64)), i.Equal(x[1], i.Number(-1)))
			i.check(i.Not(overflows), ir.NoOverflow, "")
		}
		return one(i.Machine(op, x[0], x[1]))
	case ir.Neg, ir.Abs, ir.Add, ir.Sub, ir.Mul, ir.And, ir.Shr, ir.Min, ir.Max,
		ir.Eq, ir.Ne, ir.Lt, ir.Le, ir.Gt, ir.Ge, ir.Select:
		x = append(x, nil, nil)
		return one(i.Compute(op, x[0], x[1], x[2]))
	case ir.Load: // index, length, elements
		i.checkIndex(x[0], x[1])
		return one(i.Select(x[2], x[0]))
	case ir.Store: // index, value, length, elements
		i.checkIndex(x[0], x[2])
		return one(i.Store(x[3], x[0], x[1]))
	case ir.NewArray:
		i.check(isLength(i.Table, x[0]), 0, "size", x[0])
		return []*term.Term{x[0], i.Zeros}
	case ir.Read, ir.ReadTruth:
		return i.read()
	case ir.Print, ir.PrintTruth, ir.PrintText, ir.PrintArray, ir.Final, ir.FinalArray:
		return one(i.print(x))
	case ir.Call:
		return i.call(x)
	case ir.Halt:
		i.stop(i.True, halted, "halt")
	case ir.Return: // the value, and all that the procedure may write
		i.stop(i.True, ordinary, "return", x...)
	case ir.Fail:
		why := ordinary
		if ir.Failure(i.in.Ref) == ir.FailedAssumption {
			why = falseAssumption
		}
		i.fail(i.True, why, fmt.Sprint("failure ", i.in.Ref))
	case ir.Invalid, ir.Jump, ir.LoadGlobal, ir.StoreGlobal, ir.Length, ir.CopyArray, ir.Arg, ir.ArgArray:
		panic("prove: " + op.String() + " was not flattened")
	}
	return nil
}

// stop ends the run if a condition holds. What can be seen of the ending is its
// name, the values that go with it, the output, and perhaps the input that is left.
func (i instant) stop(condition *term.Term, why reason, name string, values ...*term.Term) {
	when := i.And(i.when, condition)
	if when == i.False {
		return
	}
	seen := append([]*term.Term{i.values[outputSlot]}, values...)
	if i.Strict {
		seen = append(seen, i.values[inputSlot])
	}
	i.stops = append(i.stops, stop{when, why, i.Apply(name, term.Stream, seen...)})
}

// fail is stop for a run-time error, whose message shows some values.
func (i instant) fail(condition *term.Term, why reason, message string, shown ...*term.Term) {
	if i.Strict {
		i.stop(condition, why, fmt.Sprint("error: ", message, " at ", i.in.Pos, " of ", i.frame.body.Source), shown...)
	} else {
		i.stop(condition, why, "error")
	}
}

// check stops the run unless all is well: with an error, or with a broken promise if the step makes it.
func (i instant) check(well *term.Term, promise ir.Flags, message string, shown ...*term.Term) {
	i.tested = append(i.tested, well)
	if i.in.Flags&promise != 0 {
		i.stop(i.Not(well), brokenPromise, "broken promise")
	} else {
		i.fail(i.Not(well), ordinary, message, shown...)
	}
}

func (i instant) checkIndex(index, length *term.Term) {
	i.check(i.And(i.AtMost(i.Number(0), index), i.Less(index, length)), ir.InBounds, "index", index, length)
}

// read returns the value and the rest of the input. Any word may be of the wrong kind, or missing.
func (i instant) read() []*term.Term {
	stream, name := i.values[inputSlot], i.in.Op.String()
	if i.in.Flags != 0 {
		name += fmt.Sprint(" ", i.in.Flags)
	}
	invalid, value := i.Apply("cannot "+name, term.Bool, stream), i.Apply(name, term.Number, stream)
	i.fail(invalid, ordinary, name)
	if i.in.Op == ir.ReadTruth {
		value = i.Compute(ir.Ne, value, i.Number(0), nil)
	}
	i.run.reads = append(i.run.reads, read{i.in.Op == ir.ReadTruth, i.when, invalid, value})
	return []*term.Term{value, i.Apply("rest", term.Stream, stream)}
}

// print returns the output with one more item. The function's name holds all
// that decides the text, but for the values x.
func (i instant) print(x []*term.Term) *term.Term {
	in, body := i.in, i.frame.body
	text, truth := "", in.Op == ir.PrintTruth
	// The rest write their values alone.
	//exhaustive:ignore
	switch in.Op {
	case ir.PrintText:
		text = body.Texts[in.Ref]
	case ir.Final:
		text, truth = body.Variables[in.Ref-1].Name+" = ", body.Variables[in.Ref-1].Truth
	case ir.FinalArray:
		text = body.Arrays[in.Ref].Name + " = "
	}
	if truth {
		x[0] = i.Compute(ir.Ne, x[0], i.Number(0), nil)
	}
	name := fmt.Sprintf("print %q, %d values, truth %v, same line %v", text, len(x), truth, in.Flags&ir.SameLine != 0)
	return i.Apply(name, term.Stream, append(x, i.values[outputSlot])...)
}

// call returns what a procedure leaves in each place that it may write, and its
// result. It may instead stop, which covers an error and a call that never returns.
func (i instant) call(x []*term.Term) (results []*term.Term) {
	if i.callee == nil {
		i.stop(i.True, beyondBound, "running")
		return nil
	}
	name := i.callee.name
	i.callee.noteCall(x)
	i.stop(i.Apply(name+" stops", term.Bool, x...), ordinary, name+" ends", x...)
	for _, p := range i.callee.written {
		results = append(results, i.Apply(fmt.Sprint(name, " writes ", p), p.kind.sort(), x...))
	}
	return append(results, i.Apply(name, term.Number, x...))
}
