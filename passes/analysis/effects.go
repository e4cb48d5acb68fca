package analysis

import "slices"

// This file says what each block reads and writes, which is all that the
// analyses of sets need to know of arrays and calls.

// Uses returns the variables that a block may read: once for each mention, and
// then those that it reaches through a call or under another name. A store uses
// its array, and a procedure's exit its result parameters.
func (p *Program) Uses(n Node) []int {
	uses := append(p.mentions(n), p.readByCalls(p.termsOf(n))...)
	return p.withAliases(p.Blocks[n].Procedure, uses)
}

// Defines returns the variables that a block is sure to give a new value: the
// target of an assignment or a read, a procedure's parameters at its entry, and
// the variables that receive the results of a call. The caller must not change them.
func (p *Program) Defines(n Node) []int {
	b := &p.Blocks[n]
	switch b.action {
	case assigns, reads:
		return []int{b.Assigns}
	case enters:
		return p.Procedures[b.Procedure].Parameters
	case resumes:
		return p.results[n]
	case evaluates, stores, asserts, passes, leaves, calls:
	}
	return nil
}

// MayDefine returns, in order, the other variables that a block may change: the
// array of a store, what a call may write, and the aliases of all that it changes.
func (p *Program) MayDefine(n Node) []int {
	b := &p.Blocks[n]
	changed := p.withAliases(b.Procedure, append(p.targets(n), p.writtenByCalls(n)...))
	changed = slices.DeleteFunc(changed, func(v int) bool { return slices.Contains(p.Defines(n), v) })
	slices.Sort(changed)
	return slices.Compact(changed)
}

// changes returns the variables that a block defines or may define.
func (p *Program) changes(n Node) []int { return append(p.MayDefine(n), p.Defines(n)...) }

// mentions returns the variables that a block itself reads, by the names that it gives them.
func (p *Program) mentions(n Node) []int {
	b := &p.Blocks[n]
	variables := variablesIn(p.termsOf(n))
	switch b.action {
	case stores:
		return append(variables, b.target)
	case leaves:
		return append(variables, p.Procedures[b.Procedure].Results...)
	case evaluates, assigns, reads, asserts, passes, enters, calls, resumes:
	}
	return variables
}

// targets returns the variables that a block itself writes. To receive a
// parameter is not to write it: the caller's array stays as it is.
func (p *Program) targets(n Node) []int {
	b := &p.Blocks[n]
	switch b.action {
	case stores:
		return []int{b.target}
	case assigns, reads, resumes:
		return slices.Clone(p.Defines(n))
	case evaluates, asserts, passes, enters, leaves, calls:
	}
	return nil
}

func variablesIn(terms []term) []int {
	var variables []int
	for _, t := range terms {
		if t.variable() != NoVariable {
			variables = append(variables, t.variable())
		}
	}
	return variables
}

// readByCalls returns the shared variables that the calls among some terms may
// read. The arrays that they are passed are mentioned by the terms themselves.
func (p *Program) readByCalls(terms []term) []int {
	var read []int
	for _, t := range terms {
		if t.kind == callTerm {
			read = append(read, p.sharedIn(p.Procedures[t.value].reads)...)
		}
	}
	return read
}

// writtenByCalls returns what the calls that come back to a block may write, without aliases.
func (p *Program) writtenByCalls(n Node) []int {
	var written []int
	for _, call := range p.CallsBack(n) {
		written = append(written, p.writtenBy(call.term)...)
	}
	return written
}

// usedAfterCalls returns the variables that a block may read after one of its
// own calls may have written them, as x := bump() + g does g.
func (p *Program) usedAfterCalls(n Node) []int {
	b := &p.Blocks[n]
	if len(p.CallsBack(n)) == 0 {
		return nil
	}
	written := map[int]bool{}
	var used []int
	use := func(variables ...int) {
		for _, v := range p.withAliases(b.Procedure, variables) {
			if written[v] {
				used = append(used, v)
			}
		}
	}
	for t := b.start; t < b.end; t++ {
		use(variablesIn(p.terms[t : t+1])...)
		if p.terms[t].kind != callTerm {
			continue
		}
		use(p.readByCalls(p.terms[t : t+1])...)
		for _, passed := range p.bindings(t) {
			use(passed.array)
		}
		for _, v := range p.withAliases(b.Procedure, p.writtenBy(t)) {
			written[v] = true
		}
	}
	if b.action == stores {
		use(b.target)
	}
	return used
}
