package report

import (
	"encoding/binary"
	"fmt"

	"whilec/internal/teach/worksheet"
	"whilec/internal/view/table"
)

// maxDictionaryBytes bounds the JSON of one analysis's facts.
const maxDictionaryBytes = 1_500_000

// dictionary holds each fact of an analysis once, and each combination of them.
type dictionary struct {
	// Facts are such as "a + b" or "x ↦ [0, 9]".
	Facts  []string `json:"facts"`
	Values []value  `json:"values"`

	factIndex, valueIndex map[string]int
	size                  int
}

// value is a worksheet.Facts.
type value struct {
	// Facts holds indices into dictionary.Facts.
	Facts       []int `json:"facts"`
	Unreachable bool  `json:"unreachable,omitempty"`
	Everything  bool  `json:"everything,omitempty"`
	// Bare says that the facts are no set, but such as φs or one block.
	Bare bool `json:"bare,omitempty"`
	// Bits is the set as a bit vector, under that convention.
	Bits string `json:"bits,omitempty"`
}

func newDictionary() *dictionary {
	return &dictionary{Facts: []string{}, Values: []value{}, factIndex: map[string]int{}, valueIndex: map[string]int{}}
}

// value returns the index of the facts in Values.
func (d *dictionary) value(facts worksheet.Facts) int {
	const bytesPerIndex = len("999,")
	v := value{Facts: []int{}, Unreachable: facts.Unreachable, Everything: facts.Everything, Bare: facts.Bare, Bits: facts.Bits}
	key := fmt.Append(nil, v.Unreachable, v.Everything, v.Bare, v.Bits, ";")
	for _, text := range facts.Strings() {
		fact := d.fact(text)
		v.Facts, key = append(v.Facts, fact), binary.AppendUvarint(key, uint64(fact))
	}
	index, known := d.valueIndex[string(key)]
	if !known {
		index = len(d.Values)
		d.valueIndex[string(key)], d.Values = index, append(d.Values, v)
		d.size += bytesPerIndex*len(v.Facts) + len(v.Bits)
	}
	return index
}

func (d *dictionary) fact(text string) int {
	index, known := d.factIndex[text]
	if !known {
		index = len(d.Facts)
		d.factIndex[text], d.Facts = index, append(d.Facts, text)
		d.size += len(text)
	}
	return index
}

func (d *dictionary) full() bool { return d.size > maxDictionaryBytes }

// overfull words the refusal of a view that has filled its dictionary.
func overfull(view, command string) string {
	return fmt.Sprintf("Too large to show %s: its facts pass the limit of %s bytes. Try `whilec %s`.", view, table.Grouped(maxDictionaryBytes), command)
}
