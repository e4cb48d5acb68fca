package reference

import "whilec/frontend"

// Each of these runs a compound statement. If from is inside one of its parts,
// a goto has led there, and the run starts at that place.

func (e *evaluator) conditional(s frontend.Stmt, from frontend.StmtID) exit {
	switch {
	case within(s.Body, from):
		return e.sequence(s.Body, from)
	case within(s.Else, from):
		return e.sequence(s.Else, from)
	case e.holds(s.Expr):
		return e.sequence(s.Body, start)
	}
	return e.sequence(s.Else, start)
}

// endsLoop says whether a loop is over once its body is left in this way, and if so how the loop is left.
func (x exit) endsLoop() (exit, bool) {
	switch x.way {
	case onward, byContinue:
		return exit{}, false
	case byBreak:
		return exit{}, true
	case byThrow, byGoto, byReturn:
	}
	return x, true
}

// testFirst runs a while, which is a for whose step is empty.
func (e *evaluator) testFirst(s frontend.Stmt, from frontend.StmtID) exit {
	if !within(s.Body, from) && !within(s.Step, from) {
		from = start
	}
	for from != start || e.holds(s.Expr) && e.step() {
		if !within(s.Step, from) {
			left, over := e.sequence(s.Body, from).endsLoop()
			if over {
				return left
			}
			from = start
		}
		left, over := e.sequence(s.Step, from).endsLoop()
		if over {
			return left
		}
		from = start
		e.sequence(s.Invariants, start)
	}
	return exit{}
}

// testLast runs do … while and repeat … until.
func (e *evaluator) testLast(id frontend.StmtID, s frontend.Stmt, from frontend.StmtID) exit {
	for e.step() {
		if from != id {
			afterBody := e.sequence(s.Body, from)
			if left, over := afterBody.endsLoop(); over {
				return left
			}
			if afterBody.way == byContinue { // which has passed over the end of the body
				e.sequence(s.Invariants, start)
			}
		}
		from = start
		if e.holds(s.Expr) == (s.Kind == frontend.RepeatUntil) {
			break
		}
	}
	return exit{}
}

// guards runs the body of the first true guard, if there is one.
func (e *evaluator) guards(first, from frontend.StmtID) (left exit, chosen bool) {
	for id := range e.tree.Guards(first) {
		guard := e.tree.Stmt(id)
		if from == id {
			from = start
		}
		if within(guard.Body, from) || from == start && e.holds(guard.Expr) {
			return e.sequence(guard.Body, from), true
		}
	}
	return exit{}, false
}

func (e *evaluator) guardedLoop(first, from frontend.StmtID) exit {
	for e.step() {
		afterBody, chosen := e.guards(first, from)
		left, over := afterBody.endsLoop()
		if over || !chosen {
			return left
		}
		from = start
		e.sequence(e.tree.Stmt(first).Invariants, start)
	}
	return exit{}
}

func (e *evaluator) try(s frontend.Stmt, from frontend.StmtID) exit {
	if within(s.Else, from) {
		return e.sequence(s.Else, from)
	}
	left := e.sequence(s.Body, from)
	if left.way == byThrow {
		return e.sequence(s.Else, start)
	}
	return left
}

func (e *evaluator) conditionalGoto(s frontend.Stmt) exit {
	switch {
	case e.holds(s.Expr):
		return exit{way: byGoto, target: s.Target}
	case s.ElseTarget != frontend.NoStmt:
		return exit{way: byGoto, target: s.ElseTarget}
	}
	return exit{}
}
