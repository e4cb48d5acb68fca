package facts

import (
	"whilec/ir"
)

// Access is a set of things that code may do to a global or an array.
type Access uint8

const (
	// Reads is reading a global, or the elements of an array.
	Reads Access = 1 << iota
	// Writes is changing a global, or the elements of an array.
	Writes
	// Measures is depending on the length of an array, as a bounds check does.
	Measures
	// Replaces is giving an array a new length and new storage. Writes goes with it.
	Replaces

	accessKinds = iota
)

// Effects is a set of things that a call may do, apart from using memory.
type Effects uint8

const (
	// Prints is writing to standard output.
	Prints Effects = 1 << iota
	// ConsumesInput is reading standard input.
	ConsumesInput
	// Stops is ending the run with a run-time error.
	Stops
	// Diverges is never returning. Any loop or recursion is taken to be able to.
	Diverges
	// Promises is relying on a mark such as nonzero or in-bounds, which may hold
	// only for the arguments that the program's present calls pass.
	Promises
)

// Summary says what a call of a procedure may do, its own calls included. What it
// does to its own variables and arrays is left out, as no caller can tell.
//
// A summary speaks of names: a procedure that writes its parameter is not said to
// write the global array that was passed for it. [Aliases.Call] puts the two together.
type Summary struct {
	Effects Effects

	parameters      []Access // by place in the list; 0 for a number
	globals, arrays accessTable
	program         *Summaries
}

// Global returns what the procedure may do to a global.
func (s *Summary) Global(g ir.GlobalID) Access {
	return s.globals.of(s.program.class(int(g))) & s.program.globals[g].ByProcedures
}

// GlobalArray returns what the procedure may do to an array of the main program,
// other than through a parameter.
func (s *Summary) GlobalArray(a ir.ArrayID) Access {
	return s.arrays.of(s.program.class(int(a))) & s.program.ArrayUse(a).ByProcedures
}

// Parameter returns what the procedure may do to the array passed at a place in its list.
func (s *Summary) Parameter(place int) Access { return s.parameters[place] }

// Memory returns all that the procedure may do to any memory that its caller can see.
func (s *Summary) Memory() Access {
	access := s.globals.of(everyClass) | s.arrays.of(everyClass)
	for _, parameter := range s.parameters {
		access |= parameter
	}
	return access
}

// ReadOnly reports whether a call changes nothing. Such a call is an expression:
// repeated with the same arguments and memory, it returns what it did before.
func (s *Summary) ReadOnly() bool {
	return s.Effects&(Prints|ConsumesInput) == 0 && s.Memory()&Writes == 0
}

// Pure reports whether a call changes nothing, and depends on its arguments' values alone.
// Like a division, it may still stop the program. It may also fail to return.
func (s *Summary) Pure() bool { return s.ReadOnly() && s.Memory() == 0 }

// Removable reports whether a call whose result is unused need not run.
func (s *Summary) Removable() bool { return s.ReadOnly() && s.Effects&(Stops|Diverges) == 0 }

// Speculatable reports whether a call is harmless even where it would not have run.
func (s *Summary) Speculatable() bool { return s.Removable() && s.Effects&Promises == 0 }

// classes is a set of globals, or of the main program's arrays, in one word. Where
// there are more of them than bits, several share a class and are not told apart.
type classes uint64

const everyClass = ^classes(0)

// accessTable holds, for each kind of Access, the classes that may suffer it.
type accessTable [accessKinds]classes

func (t *accessTable) add(c classes, access Access) {
	for kind := range t {
		if access&(1<<kind) != 0 {
			t[kind] |= c
		}
	}
}

func (t *accessTable) addAll(other *accessTable) {
	for kind := range t {
		t[kind] |= other[kind]
	}
}

// of returns what may be done to any of the classes.
func (t *accessTable) of(c classes) (access Access) {
	for kind := range t {
		if t[kind]&c != 0 {
			access |= 1 << kind
		}
	}
	return access
}
