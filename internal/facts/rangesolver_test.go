package facts_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/internal/facts"
	"whilec/internal/interval"
	"whilec/internal/testkit/must"
	"whilec/ir"
)

// wideLoop is IR that makes a careless solver quadratic in n. Its last block prints a number from 0 to n.
type wideLoop struct {
	name  string
	write func(text *strings.Builder, n int)
}

var wideLoops = []wideLoop{
	{"many edges to one header", func(text *strings.Builder, n int) {
		text.WriteString("b0:\ngoto b1\nb1:\nread x\ngoto b2\n")
		for i := 1; i <= n; i++ {
			fmt.Fprintf(text, "b%d:\nif x = %d goto b%d else b%d\n", 2*i, i, 2*i+1, 2*i+2)
			fmt.Fprintf(text, "b%d:\n$1 := %d\ngoto b1\n", 2*i+1, i)
		}
		fmt.Fprintf(text, "b%d:\nprint $1\nhalt\n", 2*n+2)
	}},
	{"a sum of flags that are set one after another", func(text *strings.Builder, n int) {
		text.WriteString("b0:\ngoto b1\nb1:\nx := 0\n")
		for i := 1; i <= n; i++ {
			fmt.Fprintf(text, "x := x + $%d\n$%[1]d := $%d\n", i, i+1)
		}
		fmt.Fprintf(text, "$%d := 1\nread y\nif y = 0 goto b1 else b2\nb2:\nprint x\nhalt\n", n+1)
	}},
}

func (w wideLoop) values(t testing.TB, n int) (values *facts.Values, printed facts.Value) {
	var text strings.Builder
	text.WriteString("wir 1\nvars x, y\n")
	w.write(&text, n)
	p := must.IR(t, text.String())
	values = valuesOf(p)
	return values, values.Reads(values.At(ir.BlockID(len(p.Blocks)-1), 0))[0]
}

// The shortcuts that keep the solver linear cost these loops no precision.
func TestRangesStaySharpInWideLoops(t *testing.T) {
	const n = 1000
	for _, loop := range wideLoops {
		values, printed := loop.values(t, n)
		assert.Equal(t, interval.Interval{Lo: 0, Hi: n}, facts.NewRanges(values).Of(printed), loop.name)
	}
}

// The solver is linear if ns/n stays level as n grows.
func BenchmarkRangesInWideLoops(b *testing.B) {
	for _, loop := range wideLoops {
		for n := 1000; n <= 100_000; n *= 10 {
			b.Run(fmt.Sprintf("%s/%d", loop.name, n), func(b *testing.B) {
				for values, _ := loop.values(b, n); b.Loop(); {
					facts.NewRanges(values)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/n")
			})
		}
	}
}
