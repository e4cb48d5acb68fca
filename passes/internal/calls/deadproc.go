package calls

import (
	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// RemoveDeadProcedures drops each procedure that the main program cannot reach in
// the call graph, as inlining leaves many. Procedures that only call one another go too.
//
//	print 1                       print 1
//	halt                    =>    halt
//	proc unused()
//	  call unused
//
// See Ryder, "Constructing the call graph of a program" (1979).
func RemoveDeadProcedures(m *edit.Module) {
	calls := facts.NewCallGraph(m.Root)
	newID := make([]ir.ProcID, len(m.Root.Procedures))
	var kept []ir.Procedure
	units := []*edit.Unit{m.UnitOf(facts.Main)}
	for id, procedure := range m.Root.Procedures {
		u := m.UnitOf(ir.ProcID(id))
		if !calls.Reachable(u.ID) {
			m.Absorb(&u.Log)
			m.Did(procedure.Pos, func() string { return "removed the procedure " + procedure.Name + ": nothing that runs calls it" })
			continue
		}
		newID[id] = ir.ProcID(len(kept))
		kept, units = append(kept, procedure), append(units, u)
	}
	for _, u := range units {
		for _, site := range calls.CallsFrom(u.ID) {
			u.InstrAt(site).Ref = int32(newID[site.Callee])
		}
		if u.ID != facts.Main {
			u.ID = newID[u.ID]
		}
	}
	m.Root.Procedures, m.Units = kept, units
}
