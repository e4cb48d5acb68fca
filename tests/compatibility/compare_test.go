package compatibility

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// A comparison lists how today's output breaks a reader of the release's.
type comparison func(released, today []byte) (breaks []string)

// comparisons are by the word that starts a case in the archive.
var comparisons = map[string]comparison{
	"text":    sameText,
	"words":   keepsWords,
	"values":  onJSON(func(released, today any) []string { return changedValues("", released, today) }),
	"fields":  onJSON(changedFields),
	"columns": keepsColumns,
}

func sameText(released, today []byte) []string {
	if bytes.Equal(released, today) {
		return nil
	}
	return []string{fmt.Sprintf("got %q, want %q", today, released)}
}

// keepsWords allows more words, such as new flags.
func keepsWords(released, today []byte) (breaks []string) {
	for word := range strings.FieldsSeq(string(released)) {
		if !slices.Contains(strings.Fields(string(today)), word) {
			breaks = append(breaks, word+" is gone")
		}
	}
	return breaks
}

// keepsColumns allows more columns of CSV, but only at the end, since a reader may count them.
func keepsColumns(released, today []byte) []string {
	want, _ := csv.NewReader(bytes.NewReader(released)).Read()
	rows, err := csv.NewReader(bytes.NewReader(today)).ReadAll()
	if err != nil || len(want) == 0 || len(rows) < 2 {
		return []string{fmt.Sprintf("not a table: %v", err)}
	}
	if header := rows[0]; !slices.Equal(header[:min(len(header), len(want))], want) {
		return []string{fmt.Sprintf("the columns %v no longer start with %v", header, want)}
	}
	return nil
}

func onJSON(compare func(released, today any) []string) comparison {
	return func(released, today []byte) []string {
		var values [2]any
		for i, text := range [][]byte{released, today} {
			decoder := json.NewDecoder(bytes.NewReader(text))
			decoder.UseNumber() // a float would blur 64-bit values
			if err := decoder.Decode(&values[i]); err != nil {
				return []string{"not JSON: " + err.Error()}
			}
		}
		return compare(values[0], values[1])
	}
}

// changedValues allows an object more fields, and nothing else.
func changedValues(path string, released, today any) (breaks []string) {
	switch released := released.(type) {
	case map[string]any:
		fields, isObject := today.(map[string]any)
		if !isObject {
			return []string{path + " is no longer an object"}
		}
		for name, value := range released {
			if now, kept := fields[name]; kept {
				breaks = append(breaks, changedValues(path+"."+name, value, now)...)
			} else {
				breaks = append(breaks, path+"."+name+" is gone")
			}
		}
	case []any:
		items, isList := today.([]any)
		if !isList || len(items) != len(released) {
			return []string{fmt.Sprintf("%s was %v, and is %v", path, released, today)}
		}
		for i := range released {
			breaks = append(breaks, changedValues(fmt.Sprintf("%s[%d]", path, i), released[i], items[i])...)
		}
	default:
		if released != today {
			return []string{fmt.Sprintf("%s was %v, and is %v", path, released, today)}
		}
	}
	return breaks
}

// changedFields is for output whose values follow the optimiser or are prose:
// each field must stay where it was, with its type.
func changedFields(released, today any) (breaks []string) {
	want, got := map[string]bool{}, map[string]bool{}
	collectFields(want, "", released)
	collectFields(got, "", today)
	for _, field := range slices.Sorted(maps.Keys(want)) {
		if !got[field] {
			breaks = append(breaks, field+" is gone")
		}
	}
	return breaks
}

// collectFields notes a line such as ".rows[].name: string" for each value that is not null.
func collectFields(fields map[string]bool, path string, value any) {
	if value != nil {
		fields[fmt.Sprintf("%s: %T", path, value)] = true
	}
	switch value := value.(type) {
	case map[string]any:
		for name, field := range value {
			collectFields(fields, path+"."+name, field)
		}
	case []any:
		for _, item := range value {
			collectFields(fields, path+"[]", item)
		}
	}
}

func TestAdditionsPassAndChangesFail(t *testing.T) {
	const object = `{"rows": [{"n": 9223372036854775807, "in": ["x"]}]}`
	for _, test := range []struct {
		kind, released string
		allowed        string
		refused        []string
	}{
		{"text", "1\n", "1\n", []string{"1", "1\n2\n"}},
		{"words", "-o --emit", "-g -o --emit", []string{"-o", "-o --emit-all"}},
		{"columns", "a,b\n1,2\n", "a,b,c\n3,4,5\n", []string{"a,c,b\n1,2,3\n", "a\n1\n", "a,b\n", "a,b\n1\n"}},
		{"values", object, `{"new": 1, "rows": [{"n": 9223372036854775807, "in": ["x"], "new": []}]}`, []string{
			`{"rows": [{"n": 9223372036854775806, "in": ["x"]}]}`,
			`{"rows": [{"n": "9223372036854775807", "in": ["x"]}]}`,
			`{"rows": [{"n": 9223372036854775807, "in": ["x", "y"]}]}`,
			`{"rows": [{"n": 9223372036854775807, "entry": ["x"]}]}`, `[]`, ``,
		}},
		{"fields", object, `{"new": 1, "rows": [{"n": 1, "in": []}, {"n": 2, "in": ["y"]}]}`, []string{
			`{"rows": [{"n": "1", "in": ["x"]}]}`, `{"rows": [{"n": 1, "entry": ["x"]}]}`, `{"rows": []}`, ``,
		}},
	} {
		compare := comparisons[test.kind]
		assert.Empty(t, compare([]byte(test.released), []byte(test.allowed)), test.kind)
		for _, today := range test.refused {
			assert.NotEmpty(t, compare([]byte(test.released), []byte(today)), "%s: %s", test.kind, today)
		}
	}
}
