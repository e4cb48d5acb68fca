package generate

import (
	"slices"
	"strconv"
	"strings"
)

// Nest returns a While program of nested loops over arrays, whose bounds, sizes
// and indexes are small polynomials in values that only the run knows. It is for
// the proofs that remove checks: most accesses are in range on some runs and just
// out of range on others, and the sums may wrap.
func Nest(seed uint64) string {
	n := &nester{dice: newDice(seed, nestStream), unknowns: []string{"n", "m", "k"}, left: 9}
	var lines []string
	for _, name := range n.unknowns {
		lines = append(lines, n.fill(pick(n.dice, narrowings...), name))
	}
	for _, array := range []string{"A", "B"} {
		if n.chance(65) { // else the run gives it its elements
			lines = append(lines, n.fill(pick(n.dice, allocations...), array))
		}
	}
	work := n.loop()
	if n.chance(30) {
		work += "\n" + n.loop()
	}
	if n.chance(25) {
		lines = append(lines, "fun work(A, B, n, m, k) {", work, "return s", "}")
		work = n.fill(pick(n.dice, "s := work(A, B, n, m, k)", "s := work(A, A, n, m, k) + work(B, A, m, $u, 1)"), "")
	}
	lines = append(lines, work, "print s", "print A", "print B")
	return terminate(indent(strings.Join(lines, "\n")))
}

// These templates have holes of their own:
//
//	$x  the name at hand     $u  an unknown or a length   $b  a bound     $t  a test
//	$A  an array             $v  that, or a counter       $I  an index    $S  statements
//	$n  1, 2 or 3            $w  nothing, + 1 or - 1      $k  any number
var (
	narrowings = []string{
		"skip", "skip", "$x := $x % 4 + 3", "$x := $x % 3 + 2", "$x := $x % 5", "$x := ($x % 3 + 3) % 3 + 1",
		"if $x < 0 then { $x := $n }", "if $x > 5 then { $x := $n }", "if $x < 1 or $x > 4 then { $x := $n }",
		"if $x < 1 then { $x := 9223372036854775807 - $n + 1 }", "if $u > $n then { $x := $u % 5 } else { $x := $u - $n }",
	}
	// No array may be large, but the proofs must often be told so by a test.
	allocations = []string{
		"if n > 40 then { return }; $x := array(n$w)",
		"if m > 40 then { return }; $x := array($n * m % 200$w)",
		"if n + m > 40 then { return }; $x := array(n + m$w)",
		"if n * m > 99 then { return }; $x := array(n * m$w)",
		"if n * n > 99 then { return }; $x := array(n * n$w)",
		"$x := array($n * 4)",
		"$x := array(30)",
	}
	nestLoops = []string{
		"for $x := 0 to $b - 1 do { $S }",
		"for $x := 0 to $b - 1 do { $S }",
		"for $x := 0 to $u - 1 do { $S }",
		"for $x := 0 to $u - 1 do { $S }",
		"for $x := 1 to $b do { $S }",
		"for $x := $v$w to $b - 1 do { $S }",
		"for $x := 0 to $b - 1 step $n do { $S }",
		"for $x := $b - 1 downto 0$w do { $S }",
		"for $x := $b downto $v step $n do { $S }",
		// A remainder that a test before the loop turns into other code, beside an index that only an inner test can bound.
		"c := $v * k % 5; for $x := n downto 0 do { print $x % n; s := s + $A[c + $x]; $S }",
		"c := $v * k % 5; for $x := 0 to m - 1 do { print ($x + 1) % m; if $t then { s := s + $A[c + $x] }; $S }",
		"$x := 0; while $x < $b do { $S; $x := $x + $v }",
		"$x := $n; while $x < $b and k > 0 do { $S; $x := $x + k }",
		"if m >= 0 then { $x := 1; while $x < len($A) do { s := s + A[$x]; $x := $x + m; $S } }",
		"if $t then { $x := $u % 3 } else { $x := $u / 2 }; while $x < $b do { $S; $x := $x + 1 }",
		"$x := 0$w; while $x != $b do { $S; $x := $x + $n }",
		"$x := $v; while $x < $b do { $x := $x + 1; $S }",
		"$x := $b; while $x > 0 do { $x := $x - 1; $S }",
		"$x := $b; while $x > 0$w do { $S; $x := $x / 2 }",
		"$x := 1; while $x < $b do { $S; $x := $x * 2 }",
		"$x := 0; while $x * $x < $b do { $S; $x := $x + 1 }",
		"$x := 0; while $x + $v < $b do { $S; $x := $x + $n }",
		"$x := 0; while $x < $b and $t do { $S; $x := $x + 1 }",
		"$x := 0; do { $S; $x := $x + 1 } while $x < $b",
		"$x := 0; while $x < $b do { $S; if $t then { $x := $x + $n } else { $x := $x + 1 } }",
		"$x := 0; c := $b - 1; while $x <= c do { $S; if $t then { $x := $x + 1 } else { c := c - 1 } }",
	}
	nestBounds  = []string{"$u", "$u", "$u", "$u$w", "$v", "$u - $v", "$u + $u", "$u * $u", "$u / 2", "$n * $u", "$n", "$u + $k"}
	nestIndexes = []string{
		"$x", "$x", "$x", "$x$w", "$x$w", "$v", "$x + $v$w", "$x - $v$w", "$v * $u + $x", "$v * $u + $x$w", "$x * $u + $v", "$n * $x$w",
		"$u - 1 - $x", "$u - $x", "$x / 2", "($x + $v) / 2", "($x + $v) % $u", "($x - 1 + $u) % $u", "$x % $n", "c", "c$w", "$x + $k", "$x * $k",
	}
	nestTests = []string{
		"$I < len($A)", "$I >= 0", "$I <= $u", "$v < $v", "$v != $v", "$v = $v", "$v > 0", "$A[$I] > $n", "s % 2 = 0",
	}
	nestStatements = []string{
		"s := s * 3 + $A[$I]", "s := s + $A[$I]", "$A[$I] := s + $v", "$A[$I] := $v", "$A[$I] := $A[$I] + 1", "$A[$I] += $v",
		"if $t then { $S }", "if $t then { $S } else { $S }", "if $t then { break }", "c := c + 1", "c := $I", "print $v",
		"s := s + ($I) / $v", "s := s + ($I) % $u", "print $x % $u", "c := $I; if c >= 0$w and c < len($A)$w then { $A[c] := s }",
		"if k >= 0 and $x >= 0 and $x + k < len(A) then { A[$x + k] := s }", "if m >= 0 and $x + m < len(A) then { s := s + A[$x] }",
	}
	// nestUpsets change what a proof may have relied on.
	nestUpsets = []string{"n := n - 1", "m := m + 1", "$A := array($n)", "A := B", "$x := $x + $v"}
)

type nester struct {
	dice
	unknowns, counters []string
	left               int // statements
}

func (n *nester) loop() string {
	counter := "i" + strconv.Itoa(len(n.counters))
	// The head is filled first, as only the body may read the counter.
	head := n.fillAllBut('S', pick(n.dice, nestLoops...), counter)
	n.counters = append(n.counters, counter)
	defer func() { n.counters = n.counters[:len(n.counters)-1] }()
	return n.fill(head, counter)
}

func (n *nester) body() string {
	var lines []string
	for len(lines) == 0 || n.left > 0 && n.chance(40) {
		n.left--
		counter := n.counters[len(n.counters)-1]
		switch {
		case n.left < 0:
			lines = append(lines, n.fill(nestStatements[0], counter))
		case len(n.counters) < maxDepth && n.chance(30):
			lines = append(lines, n.loop())
		case n.chance(5):
			lines = append(lines, n.fill(pick(n.dice, nestUpsets...), counter))
		default:
			lines = append(lines, n.fill(pick(n.dice, nestStatements...), counter))
		}
	}
	return strings.Join(lines, "\n")
}

func (n *nester) fill(template, name string) string { return n.fillAllBut(0, template, name) }

// fillAllBut leaves one kind of hole. Every other gets a text of its own.
func (n *nester) fillAllBut(kept byte, template, name string) string {
	return expand(template, func(hole string) string {
		if hole[0] == kept {
			return "$" + hole
		}
		return n.hole(hole[0], name)
	})
}

func (n *nester) hole(kind byte, name string) string {
	switch kind {
	case 'x':
		return name
	case 'A':
		return pick(n.dice, "A", "A", "B")
	case 'u':
		return pick(n.dice, "n", "n", "n", "m", "m", "k", "len(A)", "len(A)", "len(B)")
	case 'v':
		return pick(n.dice, slices.Concat(n.counters, n.counters, []string{n.hole('u', name)})...)
	case 'n':
		return strconv.Itoa(1 + n.IntN(3))
	case 'w':
		return pick(n.dice, "", "", "", " + 1", " - 1")
	case 'k':
		return n.literal()
	case 'b':
		return n.fill(pick(n.dice, nestBounds...), name)
	case 'I':
		return n.fill(pick(n.dice, nestIndexes...), name)
	case 't':
		return n.fill(pick(n.dice, nestTests...), name)
	case 'S':
		return n.body()
	}
	panic("generate: no hole starts with " + string(kind))
}
