package generate

// The templates are what people write and passes look for, with enough left to
// chance that they often just miss. Their holes are:
//
//	$x $y $z  a variable to assign     $k  any number            $e  an expression
//	$a $b     a variable to read       $d  any number but 0      $t  a test
//	$i        the innermost counter    $p  a power of two        $c  a comparison
//	$o        a variable or a number   $n  a number from 1 to 4  $S  statements
//	$u        a variable that nothing assigns                    $P  steps of polynomials in $i
//
// A digit after the letter makes another hole of the same kind.

var tests = []string{
	"$a $c $b", "$a $c $b", "$a $c $k", "$a $c $k", "$a $c 0", "$k $c $a", "$e $c $o", "$e $c $e2",
	"$a + $n $c $a", "$a - $b $c 0", "$a % $p = 0", "$a % $p $c $n", "$a % 2 $c 1", "$a % $p $c $k",
	"$a / $d * $d $c $a", "$b != 0 and $a / $b $c $o", "$b = 0 or $a = $b * ($a / $b)",
}

var branches = []string{
	"if $t then { $S }",
	"if $t then { $S }",
	"if $t then { $S } else { $S2 }",
	"if $t then { $S } else { $S2 }",
	"if $a $c $o then { $S }; if $a $c2 $o then { $S2 }",
	"if $a $c $b then { if $b $c2 $a then { $S } else { $S2 } }",
	"if $a $c $k then { $S; if $a $c2 $k2 then { $S2 } }",
	"$x := $k; if $t then { $S; $x := $k2 }; if $x $c $k then { $S2 }",
	"if $t then { $x := $e } else { $S }; $y := $e",
	"if $b != 0 then { $x := $a / $b; $S }",
	"if $a = $k or $a = $n or $a = $k2 or $a = $n2 then { $S }",
	"if $a != $k and $a != $n and $k2 != $a then { $S } else { $S2 }",
	"if $a = $n then { $x := $e } else if $a = $k then { $S } else if $a = $n2 then { $y := $o } else { $x := $o2 }",
}

// loops all end, since no statement assigns a counter.
var loops = []string{
	"$i := 0; while $i < $n do { $S; $i := $i + 1 }",
	"$i := 0; while $i < $a % 5 do { $S; $i := $i + 1 }",
	"$i := 1; while $i <= $n * 2 do { $i := $n2 + $i; $S }",
	"$i := $a % 6; while $i > 0 do { $x := $x + $b / $i; $S; $i := $i - 1 }",
	"$i := $n; while $i >= -2 do { $S; $i := $i - $n2 }",
	"$i := -$n; while $i != 1 do { $S; $i := $i + 1 }",
	"$i := $a % 3; while $i = 0 do { $S; $i := $i + 1 }",
	"$i := 0; while $i < 4 and $t do { $S; $i := $i + 1 }",
	"$i := 0; while $t and $i < 4 or $i < 1 do { $i := $i + 1; $S }",
	"$i := 0; while $i * $i < 10 do { if $t then { $i := $i + 1 }; $S; $i := $i + 1 }",
	"$i := 0; while $i < 4 do { $S; if $t then { $i := 4 } else { $i := $i + 1 } }",
	// Counters that pass, or stop at, the ends of the range.
	"$i := $k; while $i != $k + $d * 3 do { $x := $x + $i * $o; $S; $i := $i + $d }",
	"$i := 9223372036854775807 - $n; while $i > 0 do { $S; $i := $i + $n2 }",
	"$i := -9223372036854775808 + $n; while $i < 0 do { $S; $i := $i - $n2 }",
	"$i := 9223372036854775807 - $n; while $i < 9223372036854775807 do { $i := $i + 1; $S }",
	// Work for strength, licm, hoistif and unswitch.
	"$i := $a % 3; while $i < 4 do { $x := $x + ($i * $o + $o2); $i := $i + $n; $y := $o3 - $i * $k }",
	"$i := 0; while $i < $n do { $x := $a + $i + $b + $k; $y := $y + $i * $a * $b; $i := $i + 1 }",
	"$i := 0; while $i < $n do { if $a $c $o then { $S } else { $x := $x + $i }; $i := $i + 1 }",
	"$i := 0; while $i < $n do { if $a $c $o then { $x := $e } else { $x := $o2 }; $y := $y * 3 + $x; $i := $i + 1 }",
	"$i := 0; while $i < $n do { $x := $o; if $a $c $o2 then { if $t then { $x := $x + $b } }; $S; $i := $i + 1 }",
	"$i := 0; while $i < $n + 1 do { if $u $c $k then { $x := $u2 * $k2 } else { $x := $u + $o }; $y := $y * 3 + $x; $i := $i + 1 }",
	"$i := 0; while $i < $n + 1 do { $x := $u; if $u $c $k or $u2 $c2 $o then { $x := $x / $d; if $x $c3 $k2 then { $x := $x - $u2 } }; $y := $y + $x * $i; $i := $i + 1 }",
	"$i := 0; while $i < $n + 1 do { $x := $k; $y := $u; if $u $c $u2 then { $x := $y + 1 } else { $y := $x * $u2 }; $z := $z * $x + $y; $i := $i + 1 }",
	"$i := 0; while $i < $n do { if $u $c $k then { $x := $x + $o }; $i := $i + 1 }; while $i > 0 do { $i := $i - 1; if $u2 $c2 $k then { $S } }",
	// Work for counters, for peel, and for unswitch on a sign.
	"$i := 0; $x := $o; while $i < $a % 6 do { $x := $x + $o2; print $i; $i := $i + 1 }",
	"$i := $a % 3; $x := $i; while $i < 5 do { print $x; $x := $x + $n; $i := $i + $n2 }",
	"$i := $a % 7; while true do { $x := $x - $u; $i := $i - 1; if $i < 0 then { break }; $y := $y + $k; print $i }",
	"$i := 0; while $i < $n * 2 do { $x := $x + $i * $o; if $t then { $i := $i + $n2; continue }; $S; $i := $i + $n }",
	"$i := 1; while $i < $n * 5 do { $S; $i := $i * 2 }",
	"$i := $a % 5000; while $i != 0 do { $x := $x * 3 + $i % $d; $i := $i / $p }",
	"$i := 0; while $i < $a % 5 do { $z := $z + $x % $p; $x := $x / $d; $i := $i + 1 }",
	"if $b $c 0 and $b != 0 then { $i := 0; while $i < $a % 4 do { $S; if $b != 0 then { $x := $x + $a2 / $b }; $i := $i + 1 } }",
}

// sums are counted loops with no branch or effect, whose results have a closed form.
var sums = []string{
	"$i := 0; while $i < $a % 40 do { $P; $i := $i + $n }",
	"$i := $a % 9; while $i <= $b % 30 do { $i := $i + 1; $P }",
	"$i := $a % 30; while $i > $b % 9 do { $P; $i := $i - $n; $P2 }",
	"$i := $a % 30; while 0 <= $i do { $P; $i := $i - $n }",
	"$i := $k; while $i != $k + $d * $n * 5 do { $P; $i := $i + $d }",
	"$i := 9223372036854775807 - $n * 7; while $i > $a % 5 do { $P; $i := $i + $n2 }",
	"$i := 0; while $i < $a % 9 and $i $c $b do { $i := $i + $n }",
	"$i := $a % 9; while $i >= $b % 5 and $t do { $i := $i - $n }",
	"$i := $a; while $i < 4611686018427387904 do { $P; $i := $i + 1152921504606846976 }",
}

var riskySums = []string{
	"$i := $o - $n * 5; while $i $c $o do { $P; $i := $i + $n2 }",
	"$i := $o + $n * 5; while $o $c $i do { $i := $i - $n2; $P }",
	"$i := $a - $d * $n * 3; while $i $c $a + $k % 3 do { $P; $i := $i + $d }",
	"$i := $o; while $i $c $o2 do { $P; $i := $i + $o3 }",
	"$i := $o; while $i $c $o2 do { $P; $i := $i + $n * 1152921504606846977 }",
	"$i := $o; while $i $c $o2 and $i $c2 $o3 do { $i := $i + $k }",
	"$i := 0; while $i < $n do { $x := $a; while $x $c $b do { $x := $x + $n2 }; $i := $i + 1 }; $x := $k",
	"while $x $c $y do { $x := $x + $k; $y := $y - $n; $P }",
}

var polynomials = []string{
	"$x := $x + $i", "$x := $x + $o", "$x := $x - $i * $o", "$x := $x + $i * $i", "$x := $x + $i * $i * $i",
	"$x := $x + $y", "$x := $x + $a * $i + $k", "$x := $i * $o - $a", "$x := $y", "$x := $o - $x", "$x := $x * $o + $i",
}

var riskyLoops = []string{
	"while $t do { $S }",
	"while $x $c $o do { $S; $x := $x + $k }",
	"while $x $c $o do { $x := $x / $d }",
	"$i := $o - $n; while $i $c $o do { $S; $i := $i + $n2 }",
	"$i := $o + $n; while $i $c $o do { $S; $i := $i - $n2 }",
	"$i := 0; while $i < $a % 4 do { $x := $x + $o / $b; $S; $i := $i + 1 }",
	"$i := 0; while $i < $a % 4 do { $S; $x := $o % $b; $y := $o2 / $b2; $i := $i + 1 }",
	"$i := 0; while $i < $a / $b % 4 do { $S; $i := $i + 1 }",
	"if $b $c $k then { $i := 0; while $i < $n do { if $t then { $x := $x + $a / $b }; $i := $i + 1 } }",
	"$x := 1; while $x != 0 do { $S; read $x }",
}

var idioms = []string{
	// Copies and redundancy.
	"$z := $x; $x := $y; $y := $z",
	"$x := $y; $y := $e; $z := $x + $y",
	"$x := $a + $b; $y := $b + $a",
	"$x := $e; $y := $o; $z := $e",
	"if $a $c $o then { $x := $a2 * $b }; $y := $a2 * $b",
	// Algebra.
	"$x := $a - $a / $d * $d",
	"$x := $a / $d; $y := $a - $d * $x",
	"$x := $a / $d / $d2",
	"$x := $a * $k + $b - $a * $k2 + $k3",
	"$x := $a + $k; $y := $y + 1; $x := $x - $y + $k2",
	"$x := $k * $a * $k2 * $b",
	"$x := -($a - $b) - ($k - $a)",
	"$x := 0 * $e + 1 * $a - ($b - $b)",
	// Ranges.
	"if $a $c $k then { $x := $a / $p; $y := $a % $d }",
	"if $a >= 0 and $b > 0 then { $x := $a / $b + $a % $b }",
	"if $b $c $k and $b != 0 then { $x := $a % $b - $a / $b }",
	"if $a % $p = 0 then { $x := $a / $p2 } else { $x := $a / $p }",
	"$x := $a % $d; if $x * $o $c $k then { $y := $x % $d2 }",
	// Selects.
	"if $x % 2 = 0 then { $x := $x / 2 } else { $x := 3 * $x + 1 }",
	"if $a % 2 = 1 then { $x := $x + $o }",
	"if $a $c $b then { $x := $a } else { $x := $b }",
	"if $x $c $o then { $x := $o }",
	"$x := $a; if $a $c 0 then { $x := -$a }",
	"if $x $c $y then { $z := $x; $x := $y; $y := $z }",
	"if $a $c $o then { $x := $x + 1 }",
	"if $a $c $o then { $x := $x - 1 } else { $y := $o2 }",
	"if $a $c $o then { $x := 1 } else { $x := 0 }",
}

// hazards may stop the program.
var hazards = []string{
	"read $x",
	"read $x",
	"read $x; $x := $k",
	"$x := $o / $a; $x := $k",
	"$x := 0 * ($o % $a)",
	"$x := $a / $a",
	"$x := $a - $a / $b * $b",
	"$x := $a / $b; $y := $o / $b2; $z := $a - $x * $b",
	"if $b $c $k then { $x := $a / $b }",
	"if $t then { $x := $o / 0 }",
}
