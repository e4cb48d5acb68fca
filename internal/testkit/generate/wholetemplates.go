package generate

// These templates have more holes than those of templates.go:
//
//	$A $B  an array             $w  nothing, or now and then + 1 or - 1   $F  a call of a function
//	$I     an index             $M  a store, a call or a new array        $K  a call statement
//	$L     a size               $g  a global                              $l  a new label

// arrayLoops are in range as written, but for $w, and for what $M and $S do to the arrays.
var arrayLoops = []string{
	"for $i := 0$w to len($A) - 1$w2 do { $A[$i] := $e }",
	"for $i := 0$w to len($A) - 1$w2 do { $x := $x * 3 + $A[$i$w3]; $S }",
	"for $i := 0 to len($A) - 1 do { $M; $x := $x + $A[$i$w] }",
	"for $i := len($A) - 1$w downto 0$w2 do { $A[$i] += $i; $M }",
	"for $i := 1$w to len($A) - 1 do { $A[$i] := $A[$i - 1] + $A[$i$w2] }",
	"for $i := 0 to len($A) - 2$w do { if $A[$i] > $A[$i + 1] then { $x := $A[$i]; $A[$i] := $A[$i + 1]; $A[$i + 1] := $x } }",
	"for $i := 0 to len($A) - 1 step $n do { $x := $x + $A[len($A) - 1 - $i$w] }",
	"for $i := 0 to 2$w do { $A[$i] := $B[$i$w2] + $B[$I]; $M }",
	"for $i := 0 to $a % 3$w do { $A[$I] := $A[$I] + $B[$i] }",
	"for $i := 0 to $a % 3 do { if $t then { $x := $x + $A[$i + 1$w - 1] }; $S }",
	"for $i := 0 to $a % 4 - 1 do { $x := $x + $A[$I] * len($B); $M }",
	"for $i := 0 to $a % 4 - 1 do { $S; $A[$I] := $i }",
	"for $i := 0 to len($A) - 1 do { if $i < len($B)$w then { $B[$i] := $A[$i] } }",
	"for $i := 0 to len($A) / 2 - 1$w do { $x := $A[2 * $i] - $A[2 * $i + 1$w2] }",
	"for $i := 0 to len($A) - 1 do { for k := 0$w to $i$w2 do { $A[$i] += $A[k] } }",
	"for $i := 0 to len($A) - 1 do { k := $i; while k > 0$w and $A[k - 1] > $o do { $A[k] := $A[k - 1]; k := k - 1 } }",
	"$x := $n % 2 + 2; $A := array($x * $x$w); for $i := 0 to $x - 1 do { for k := 0 to $x - 1$w2 do { $A[$i * $x + k] := $i - k } }",
	"k := $L; $A := array(k); for $i := 0 to k - 1$w do { $A[$i] := $i * $o; $M }",
	"k := len($A); $i := 0; while $i < k$w do { $M; $x := $x + $A[$i]; $i := $i + 1 }",
	"$i := 0; while $i < len($A) do { $x := $A[$i]; $i := $i + 1; $y := $y + $A[$i - 1$w] }",
	"$i := 0; while $i != len($A)$w do { $A[$i] := $o; $i := $i + 1 }",
	"$i := 0; while $i < len($A)$w and $A[$i] $c $o do { $i := $i + $n }; $x := $i",
	"$i := len($A)$w; while $i > 0$w2 do { $i := $i - 1; $A[$i] := $x; $S }",
	"$i := 0; k := len($A) - 1$w; while $i < k do { $x := $A[$i]; $A[$i] := $A[k]; $A[k] := $x; $i := $i + 1; k := k - 1 }",
	"$i := 0; k := len($A) - 1$w; while $i <= k do { $x := ($i + k) / 2; if $A[$x] $c $o then { $i := $x + 1 } else { k := $x - 1 } }",
	"$i := 0; do { $A[$i] := $o; $i := $i + 1 } while $i < len($A)$w",
	"$i := 0; k := 0; while $i < len($A) do { if $A[$i] $c $o then { $A[k$w] := $A[$i]; k := k + 1 }; $i := $i + 1 }",
	"$i := 1; while $i < len($A)$w do { $x := $x + $A[$i / 2] + $A[$i]; $i := $i * 2 }",
	// Work for zeros, counters and unroll.
	"k := $L; $A := array(k); $M; for $i := 0 to k - 1$w do { $A[$i] := 0 }",
	"$A := array(5); for $i := 0 to $a % 5 do { $A[$i] := 0; if $t then { $M } }",
	"$i := 0; k := 0$w; while $i < len($A) do { $x := $x * 3 + $A[k]; k := k + 1; $i := $i + 1 }",
	"$i := $a % 3; k := len($A) - 1; while $i <= $b % 9 do { $A[k] := $x; k := k - 1; $i := $i + 1 }",
	"$A := array(24); $i := $a % 3 + 2; while $i $c $b % 20$w do { $A[$i] := $A[$i - 1] + $i; $i := $i + $n }",
	"$A := array(24); $A[$n] := $o; for $i := 0 to $a % 24 do { $x := $x + $A[$i] * $i; if $A[$i] > $y then { $y := $A[$i] } }",
	"$A := array(24); $i := 23; while $i $c $o do { $A[$i] := $i; $i := $i - $n }",
	// Counters that wrap.
	"$i := 1; while $i < len($A) and $i != 0$w and $i >= 0$w2 do { $x := $x + $A[$i]; $i := $i + 9223372036854775807 }",
	"$i := 9223372036854775806; while $i > 0 do { $x := $x + $A[$i - 9223372036854775806$w]; $i := $i + 1 }",
}

// forLoops may be left by continue, which still counts the trip.
var forLoops = []string{
	"for $i := 1 to $n do { $S }",
	"for $i := $a % 3 to $b % 5 do { $S }",
	"for $i := $n + 2 downto 0 step $n2 do { $S }",
	"for ($i = 0;$i < $n;$i++) { $S }",
	"for ($i = $n;$i != 0;$i--) { if $t then { continue }; $S }",
	"for $i := 0 to 3 do { $S; if $t then { break }; $S2 }",
	"repeat $a % 4 times { $S } end",
	"$i := 0; repeat { $i++; $S } until $i >= $n",
	"$i := 0; do { $i++; $S } while $i < 3 and $t",
	"for $i := 0 to $a % 5 do { $g := $g + $i; $M; $x := $x + $g }",
	"for $i := 0 to $a % 5 do { if $t then { $g := $g * 3 + $o }; $S }",
}

// gotoLoops are not loops to break and continue.
var gotoLoops = []string{
	"$i := 0; $l: $i := $i + 1; $S; if $i < $n goto $l",
	"$i := 0; if $t goto $l2; $l: $x := $e; $S; $l2: $i := $i + 1; $S2; if $i < $n goto $l",
	"$i := $n - 2; if $t goto $l; $i := 0; while $i < len($A) do { $x := $x + 1; $l: $y := $y + $A[($i + 1) % 3$w]; $i := $i + 1 }",
	"$i := $a % 3 * $a2 % 2 + 1; if $t goto $l; for $i := 0 to 2 do { $M; $l: $A[$i$w] := $e }",
	"$i := 0; $l: ifFalse $i < len($A)$w goto $l2; $A[$i] := $A[$i] + $o; $i := $i + 1; goto $l; $l2: skip",
	"for $i := 0 to 3 do { $M; if $t goto $l; $x := $x + $i }; $y := $e; $l: skip",
	"$i := 0; do $i < 3 and $t -> { $i := $i + 1; $M } [] $i < 2 -> { $i := $i + 2; $x := $e } od",
}

var controls = []string{
	"if $t goto $l; $S; $l: skip",
	"if $t goto $l else goto $l2; $l: $M; if $t2 goto $l3; $l2: $M2; $l3: skip",
	"if $t -> { $S } [] $t2 -> { $S2 } [] true -> { skip } fi",
	"if $a < $o -> { $S } [] $a >= $o -> { $S2 } fi",
	"let $x := $e in { $S; $y := $x } end",
	"if ($a % 2) { $S }",
	"if $a >= 0 and $a < len($A)$w then { $x := $A[$a]; $M; $y := $y + $A[$I] }",
	"if $a > 0$w and $a <= len($A) then { $A[$a - 1] := $e; $S }",
	"if len($A) > $n$w then { $x := $A[$n]; $S }",
	"if $t then { $A[$I] := $o } else { $M }; $x := $A[$I]",
	"if $t then { $x := $A[$I] } else { $M }; $y := $A[$I]",
	"$A[$I] := $o; if $t then { $S }; $A[$I] := $o2",
}

var memoryIdioms = []string{
	"$A[$I] := $e",
	"$A[$I] := $e",
	"$A[$I] += $o",
	"$x := $A[$I]",
	"$x := $A[$I]; $M; $y := $A[$I]",
	"$A[$I] := $o; $M; $x := $A[$I]",
	"$A[$I] := $o; $B[$I2] := $o2; $x := $A[$I]",
	"$A[$I] := $o; $M; $A[$I] := $o2",
	"$A[$I] := $o; $x := $B[$I2]; $A[$I] := $o2",
	"$x := $A[$I]; $M; $A[$I] := $x",
	"$x := $A[$I]; $A[$I] := $B[$I2]; $B[$I2] := $x",
	"$x := len($A); $M; $y := len($A) - $x",
	"$A := array($L); $M; $x := $A[$I] + len($A)",
	"$A := $B; $B[$I] := $o; $x := $A[$I]",
	"$A := [$A[1], $B[0], $e]",
	"$x := $A[($B[$I] % 3 + 3) % 3]",
	"$x := $A[($a % len($A) + len($A)) % len($A)$w]",
	"$g := $o; $M; $x := $g",
	"$g := $o; $M; $g := $o2",
	"$x := $g; $M; $y := $g + $x",
	"$x++",
	"print $A[$I], $e, $B",
}

var callIdioms = []string{
	"$K", "$K", "$K",
	"$K; $K",
	"$x := $F; $M; $y := $F",
	"$x := $F + $F",
	"$x := $g + $F; $y := $F2 - $g",
	"$x := $A[$I] + $F + $A[$I]",
	"$A[$I] := $F",
	"$A[$g % 2 + 1] += $F",
	"$A[$F % 2 + 1] := $F2",
	"$x := $F; $x := $o",
	"$g := $k; $K; $x := $g",
	"if $F $c $o and $F2 $c2 $g then { $x := $F }",
	"$A := [$g, $F, $g]",
}

var callLoops = []string{
	"for $i := 0 to $a % 4 do { $K }",
	"for $i := 0 to $n do { $x := $x + $F }",
	"for $i := 0 to $a % 3 do { $g := $g + 1; $K; $x := $x + $g }",
	"for $i := 0 to len($A) - 1 do { $A[$i] := $F }",
	"for $i := 0 to $a % 3 do { $x := $x + $A[$I] + len($B); if $t then { $K } }",
	"$i := 0; while $i < $F % 4 and $i < 3 do { $S; $i := $i + 1 }",
}

// edgeAccesses are guarded by tests that are almost enough.
var edgeAccesses = []string{
	"if $a < len($A) then { $x := $A[$a] }",
	"if $a $c 0 and $a $c2 len($A) then { $x := $A[$a] }",
	"if $a >= 0 and $a + 1 < len($A) then { $x := $A[$a] + $A[$a + 1] }",
	"if $a >= 0 and $a + $k < len($A) and $k >= 0 then { $x := $A[$a] }",
	"if $a - 1 >= 0 and $a < len($A) then { $x := $A[$a - 1] }",
	"if $a >= 0 and $a <= $b and $b < len($A)$w then { $x := $A[$a] + $A[($a + $b) / 2] + $A[$b - $a] }",
	"if $a >= 0 and $a < len($A) then { $x := $B[$a] }",
	"if $x >= 0 and $x < len($A) then { $M; $x := $x$w; $A[$x] := $o }",
	"if len($A) > 0 then { $x := $A[$a % len($A)] }",
	"$x := $A[$n]; $y := $A[$n2]; $M; $z := $A[$n - 1]",
	"$x := $A[$a % 4]; $x := $k",
	"$x := $A[len($A) - 1$w]",
	"$A[$n] := $o / $a; $A[$n] := $o2",
	"$A := array($a % 5); $x := $A[$a % 5 - 1$w]",
}

// wholeHazards may stop the program.
var wholeHazards = []string{
	"assert $t",
	"assume $a $c $o; $x := $a / 2",
	"assert $a >= 0 and $a < len($A)$w; $x := $A[$a]",
	"if $t and $t2 then { throw }",
	"if $t -> { $M } [] $t2 -> { $M2 } fi",
	"read $A[$I]",
	"havoc $x, $y",
	"$x := input() - input()",
	"$A := array($a % 7)",
	"$A := array($a % 7); $A := array(3)",
	"if $t then { $A := array(268435457) }",
	"$g := $o; $x := $o2 / $a; $g := $o3",
}

// helpers are whole bodies of functions of s and t, and of the arrays X and Y if they mention them.
var helpers = []string{
	"return $e",
	"return s * $k + t",
	"return s / t",
	"if s $c t then { return s }; return t",
	"if s $c $k then { return $k2 }; $S; return $k2$w",
	"c := c + s; return c",
	"if s $c $o then { c := t }; return c",
	"s := s + 1; t := t * s; return t",
	"$g := $g * 3 + s; return $g",
	"return $g + s",
	"$g := s",
	"if s $c t then { $g := $o }",
	"while s $c $k do { s := s + t }; return t",
	"for i0 := 1 to s % 5 do { c := c + i0 * t }; return c",
	"return X[(s % 3 + 3) % 3$w]",
	"return len(X) + s",
	"X[(s % 3 + 3) % 3] := t",
	"c := X[s % 2 + 1]; X[s % 2 + 1] := X[t % 2 + 1]; X[t % 2 + 1] := c",
	"X[$I] := s; Y[$I] := t; return X[$I]",
	"c := X[$I]; G[$I] := t; return X[$I] - c",
	"X := array($L); return len(Y) + len(G)",
	"c := len(Y); X := [s, t, 1]; return Y[c - 1]",
	"X := Y; X[$I] := s; return Y[$I]",
	"G := array($L); return X[$I]",
	"for i0 := 0 to len(X) - 1$w do { c := c + X[i0] }; return c",
	"for i0 := 0 to len(X) - 1 do { X[i0] := Y[0] + s }",
	"for i0 := 0 to len(X) - 1 do { if X[i0] $c s then { return i0 } }; return -1",
	"for i0 := 0 to len(X) - 1 do { if i0 = s then { Y := array(3) }; c := c + X[i0] }; return c",
}

// recursions are like helpers, with d before the other parameters. They call themselves self.
var recursions = []string{
	"if d <= 0 then { return s }; return self(d - 1, s * $o + d, t)",
	"if d <= 0 then { return s - t }; return self(d - 1, t, s)",
	"if d <= 0 or t = 0 then { return s }; return self(d - 1, t, s % t)",
	"if d <= 0 then { return $k }; return d * self(d - 1, s, t)",
	"if d <= 0 then { return $o }; return self(d - 1, s, t + 1) + $e",
	"if d <= 0 then { return $o }; return $o2 - self(d - 1, t, s)",
	"if d <= 0 then { return $o }; return self(d - 1, t, s) - $o2",
	"if d <= 0 then { return $o }; return self(d - 1, s, t) + $o2 / s",
	"if d < 2 then { return d }; return self(d - 1, s, t) + self(d - 2, s, t)",
	"if d <= 0 then { return $n }; if $t then { return s + self(d - 1, s, t) }; return t * self(d - 1, t, s)",
	"if d <= 0 then { return $n }; if $t then { return self(d - 1, s, t) }; return 1 + self(d - 1, $o, s)",
	"if d <= 0 then { return t + 1 }; return self(d - 1, s, self(d - 2, t, s))",
	"c := c + 1; if d <= 0 then { return c }; $M; return self(d - 1, c, $o)",
	"if d <= 0 then { $g := $g + 1; return s }; return self(d - 1, s, t) + $g",
	"if d <= 0 then { $g := $g + 1; return s }; return $g * self(d - 1, s, t)",
	"if d <= 0 then { return $o }; $g := $g * 2 + d; self(d - 1, s, $k)",
	"if d > 0 then { self(d - 1, t, s); $S; self(d - 1, s, t) }",
	"if d = 0 then { return $o }; return $o2 + self(d - 1, s, t)",
	"if d <= 0 or d > len(X)$w then { return 0 }; return X[d - 1] + self(d - 1, s, t, X)",
	"if d <= 0 then { X[0] := X[0] + 1; return 1 }; return self(d - 1, s, t, X) + X[0]",
	"if d <= 0 then { return X[$I] }; X[$I] += d; return self(d - 1, s, t, Y, X)",
	"if d <= 0 then { return X[$I] }; X[$I] += G[$I]; return self(d - 1, s, t, G)",
	"var Z; if d <= 0 then { return X[0] + len(Z) }; Z := [d, s, t]; Z[0] += X[0]; return self(d - 1, s, t, Z)",
	"var Z; c := len(Z); Z := array(d % 3 + 3); if d <= 0 then { return c }; return c + self(d - 1, s, t)",
}
