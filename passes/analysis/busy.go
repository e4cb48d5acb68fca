package analysis

import "whilec/passes/dataflow"

// Busy finds the very busy expressions: those that every path goes on to compute
// before it assigns one of their variables. The only error is ErrTooLarge.
func Busy(p *Program) (*GenKill, error) { return overExpressions(p, dataflow.Backward) }
