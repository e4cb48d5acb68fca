package bench

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"strconv"

	"whilec/internal/view/table"
)

// WriteJSON writes the rows and their means.
func (r *Report) WriteJSON(w io.Writer) error {
	means := []*Mean{}
	for v := range r.variants {
		if m := r.mean(v, 0); m != nil {
			means = append(means, m)
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Rows  []Row   `json:"rows"`
		Means []*Mean `json:"means"`
	}{r.rows(), means})
}

// WriteCSV writes the rows under a header.
func (r *Report) WriteCSV(w io.Writer) error {
	records := [][]string{{
		"program", "pipeline", "instructions", "executed", "spills", "compile_ms", "status",
		"study", "registers", "native_ms", "native_spread_ms", "detail",
	}}
	digits := func(n int64) string { return strconv.FormatInt(n, 10) }
	decimals := func(x float64) string { return strconv.FormatFloat(x, 'f', 3, 64) }
	for _, row := range r.rows() {
		records = append(records, []string{
			table.NotFormula("./", row.Program), row.Pipeline,
			cell(row.Instructions, digits), cell(row.Executed, digits), cell(row.Spills, digits),
			cell(row.CompileMS, decimals), string(row.Status), string(row.Study), strconv.Itoa(row.Registers),
			cell(row.NativeMS, decimals), cell(row.SpreadMS, decimals), table.NotFormula("'", row.Detail),
		})
	}
	return csv.NewWriter(w).WriteAll(records)
}

// cell is empty for a figure that was not measured.
func cell[T int64 | float64](figure *T, format func(T) string) string {
	if figure == nil {
		return ""
	}
	return format(*figure)
}
