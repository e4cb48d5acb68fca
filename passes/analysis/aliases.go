package analysis

// Two names are aliases if they may be one array. Only a call makes them so: by
// passing an array twice, by passing a shared one, or by passing on names that
// are aliases already. This is the pairwise propagation of Banning, "An
// Efficient Way to Find the Side Effects of Procedure Calls and the Aliases of
// Variables" (1979).

// nameInProcedure is a variable as one procedure knows it.
type nameInProcedure struct{ procedure, variable int }

// aliasPair is an array parameter, and another name in its procedure for what may be the same array.
type aliasPair struct{ parameter, other int }

type aliasFinder struct {
	*Program
	known   map[aliasPair]bool
	pending []aliasPair
}

func (p *Program) findAliases() {
	p.aliases = map[nameInProcedure][]int{}
	f := aliasFinder{Program: p, known: map[aliasPair]bool{}}
	passedIn := map[int][][]binding{} // for each array parameter, the calls that pass it on
	for _, call := range p.Calls {
		bindings := p.bindings(call.term)
		for _, b := range bindings {
			f.passOn(bindings, b.array, b.array)
			if p.Variables[b.array].parameter {
				passedIn[b.array] = append(passedIn[b.array], bindings)
			}
		}
	}
	for len(f.pending) > 0 {
		pair := f.pending[0]
		f.pending = f.pending[1:]
		for _, bindings := range passedIn[pair.parameter] {
			f.passOn(bindings, pair.parameter, pair.other)
		}
	}
}

// passOn pairs the callee's names for x with its names for y, given that x and y may be one array.
func (f *aliasFinder) passOn(bindings []binding, x, y int) {
	for _, first := range bindings {
		if first.array != x {
			continue
		}
		if f.Variables[y].Shared {
			f.add(first.parameter, y)
		}
		for _, second := range bindings {
			if second.array == y {
				f.add(first.parameter, second.parameter)
			}
		}
	}
}

func (f *aliasFinder) add(parameter, other int) {
	if parameter == other || f.known[aliasPair{parameter, other}] {
		return
	}
	f.known[aliasPair{parameter, other}] = true
	f.known[aliasPair{other, parameter}] = true
	f.pending = append(f.pending, aliasPair{parameter, other})

	procedure := f.Variables[parameter].Procedure
	first, second := nameInProcedure{procedure, parameter}, nameInProcedure{procedure, other}
	f.aliases[first] = append(f.aliases[first], other)
	f.aliases[second] = append(f.aliases[second], parameter)
}

// aliasesOf returns the other names that a variable may have in a procedure.
func (p *Program) aliasesOf(procedure, variable int) []int {
	if !p.Variables[variable].Array {
		return nil
	}
	return p.aliases[nameInProcedure{procedure, variable}]
}

// withAliases appends to some variables the other names that they may have.
func (p *Program) withAliases(procedure int, variables []int) []int {
	for _, v := range variables { // those that are appended are not visited
		variables = append(variables, p.aliasesOf(procedure, v)...)
	}
	return variables
}
