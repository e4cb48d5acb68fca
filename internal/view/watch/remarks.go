package watch

import (
	"encoding/json"
	"fmt"
	"io"

	"whilec/ir"
	"whilec/passes"
)

// writeRemark writes a line such as "p.while:7:3: dce: removed t := a * b".
func writeRemark(w io.Writer, file string, remark passes.Remark) {
	place := file
	if remark.Pos != (ir.Pos{}) {
		place += ":" + remark.Pos.String()
	}
	fmt.Fprintf(w, "%s: %s: %s\n", place, remark.Pass, remark.Message)
}

// jsonRemark is a remark as programs read it. Line and Column are 0 if it is
// about no one place, and Procedure is empty outside a procedure and from a pass
// that is not built in. Missed is true for a refusal.
type jsonRemark struct {
	Pass      string `json:"pass"`
	File      string `json:"file"`
	Line      int32  `json:"line"`
	Column    int32  `json:"column"`
	Procedure string `json:"procedure"`
	Missed    bool   `json:"missed"`
	Message   string `json:"message"`
}

// writeJSONRemark writes one object on one line.
func writeJSONRemark(w io.Writer, file string, remark passes.Remark) {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)   // "i < n" should stay readable
	_ = encoder.Encode(jsonRemark{ // the watcher's last Flush returns the error
		Pass: remark.Pass, File: file, Line: remark.Pos.Line, Column: remark.Pos.Column,
		Procedure: remark.Procedure, Missed: remark.Missed, Message: remark.Message,
	})
}
