// Package regalloc gives every variable of a program one of K registers or a
// spill slot, so that no two that are live together share a place.
//
// As on x86, an instruction may read or write a slot directly, at the price of
// a load or a store. Spilling therefore needs no spare registers, and the code
// itself is never rewritten. Each activation of a procedure has places of its
// own, so a call disturbs none of its caller's, and each body is allocated alone.
//
// There are two methods. Graph colouring (interference.go, colour.go) is the one
// that courses teach. Linear scan (intervals.go, scan.go) takes over where the
// graph would be too large. Check (check.go) proves the result of either.
package regalloc

import (
	"strconv"

	"whilec/ir"
)

// The numbers of registers.
const (
	MinRegisters     = 2
	DefaultRegisters = 16
)

// Allocation says where each variable of one program lives.
type Allocation struct {
	// Registers is K. Slots counts the spill slots in use.
	Registers, Slots int
	Method           Method
	// Locations is indexed by Var. A variable keeps its place for the whole run.
	Locations []Location
	// Initial lists the variables that are live at the entry, in order. Only
	// these may be given their initial values or arguments: others share their places.
	Initial []ir.Var
	// Spills lists the variables that are in slots, in order.
	Spills []Spill
	// Procedures has the allocation of each body in Program.Procedures. The
	// fields above describe the main program alone.
	Procedures []*Allocation
}

// Location is a register, a spill slot, or Nowhere.
type Location int32

// Nowhere is the location of a variable that no reachable instruction mentions.
const Nowhere Location = 0

func register(index int) Location { return Location(index + 1) }
func slot(index int) Location     { return Location(-index - 1) }

// IsRegister reports whether l is a register.
func (l Location) IsRegister() bool { return l > 0 }

// IsSlot reports whether l is a spill slot.
func (l Location) IsSlot() bool { return l < 0 }

// Index numbers the registers from 0, and likewise the slots.
func (l Location) Index() int { return int(max(l, -l)) - 1 }

// String returns "r0", "r1", … for a register, "s0", "s1", … for a slot, and "-" for Nowhere.
func (l Location) String() string {
	switch {
	case l.IsRegister():
		return "r" + strconv.Itoa(l.Index())
	case l.IsSlot():
		return "s" + strconv.Itoa(l.Index())
	default:
		return "-"
	}
}

// Method is the algorithm that made an allocation.
type Method uint8

const (
	// Colouring colours the interference graph.
	Colouring Method = iota
	// LinearScan sweeps over live intervals, where that graph would be too large.
	LinearScan
)

// String returns "colouring" or "linear scan".
func (m Method) String() string { return [...]string{"colouring", "linear scan"}[m] }

// Spill says why a variable got no register.
type Spill struct {
	Var ir.Var
	// Cost counts its uses and definitions, each ten times for every loop around it.
	Cost float64
	// Rivals is the number of variables that it competed with: under Colouring
	// its degree, under LinearScan those that held registers at the time.
	Rivals int
}
