package passes

import (
	"whilec/internal/facts"
	"whilec/ir"
)

// removeDeadProcedures drops each procedure that the main program cannot reach in
// the call graph, as inlining leaves many. Procedures that only call one another go too.
//
//	print 1                       print 1
//	halt                    =>    halt
//	proc unused()
//	  call unused
//
// See Ryder, "Constructing the call graph of a program" (1979).
func removeDeadProcedures(m *module) {
	calls := facts.NewCallGraph(m.root)
	newID := make([]ir.ProcID, len(m.root.Procedures))
	var kept []ir.Procedure
	units := []*unit{m.unitOf(facts.Main)}
	for id, procedure := range m.root.Procedures {
		u := m.unitOf(ir.ProcID(id))
		if !calls.Reachable(u.id) {
			m.absorb(&u.log)
			m.did(procedure.Pos, func() string { return "removed the procedure " + procedure.Name + ": nothing that runs calls it" })
			continue
		}
		newID[id] = ir.ProcID(len(kept))
		kept, units = append(kept, procedure), append(units, u)
	}
	for _, u := range units {
		for _, site := range calls.CallsFrom(u.id) {
			u.instrAt(site).Ref = int32(newID[site.Callee])
		}
		if u.id != facts.Main {
			u.id = newID[u.id]
		}
	}
	m.root.Procedures, m.units = kept, units
}
