package tests

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/tests/internal/tools"
)

const debugged = `var calls;
fun fill(a, n) {
  calls := calls + 1;
  if n = 0 then {
    last := n;
    return last
  };
  a[n - 1] := n * n;
  return fill(a, n - 1) + 1
}
fun start(n) {
  t := array(n);
  r := fill(t, n);
  return r + t[0]
}
size := 2; big := size > 1;
squares := [7, 8];
if size = 4 then print 4 else if size = 6 then print 6;
print start(size) / size
`

func TestDebugInformation(t *testing.T) {
	t.Parallel()
	w := workshop{tools.BuildWhilec(t, t.TempDir())}

	t.Run("gdb", func(t *testing.T) {
		tools.Need(t, "clang")
		source := w.write(t, "p.while", debugged)
		require.Zero(t, runToEnd(t, "", w.whilec, "build", "-g", source, "--emit", "exe", "-o", source+".exe"))
		command := []string{tools.Need(t, "gdb"), "--batch", "--nx", source + ".exe"}
		for _, line := range []string{
			"break start", "break p.while:5", "run", "continue", "backtrace", "print calls", "print squares", "frame 4", "info locals", "continue",
		} {
			command = append(command, "-ex", line)
		}
		session := runToEnd(t, "", command...).stdout
		for _, want := range []string{
			`Breakpoint 1, start \(n=2\) at \S*p.while:12\n`,
			`\n5\s+last := n;\n`,
			`#0 +fill \(a=\.\.\., n=0\) at \S*p.while:5\n`,
			`#1 .* in fill \(a=\.\.\., n=1\) at \S*p.while:9\n`,
			`#2 .* in fill \(a=\.\.\., n=2\) at \S*p.while:9\n`,
			`#3 .* in start \(n=2\) at \S*p.while:13\n`,
			`#4 .* in main \(\) at \S*p.while:19\n`,
			`\$1 = 3\n\$2 = \{7, 8\}\n`,
			`\nsize = 2\n`,
			`\nbig = true\n`,
			`\n1\n.*exited normally`,
		} {
			assert.Regexp(t, want, session)
		}
	})

	t.Run("verifiers", func(t *testing.T) {
		source := w.write(t, `a "b"; é.while`, debugged)
		for _, flags := range [][]string{{"--registers", "2"}, {"-O2"}} {
			module := runToEnd(t, "", append([]string{w.whilec, "build", "-g", source}, flags...)...).stdout
			for _, version := range []string{"14", "19", "22"} {
				// LLVM drops debug information that it finds wrong, so look for what is left.
				verified := runToEnd(t, module, tools.Need(t, "opt-"+version), "-passes=verify", "-S")
				assert.Equal(t, ending{verified.stdout, "", 0}, verified)
				assert.Contains(t, verified.stdout, "!DILocation(line: 19,")
				assert.Equal(t, ending{"1\n", "", 0}, runToEnd(t, module, tools.Need(t, "lli-"+version), "-"))
			}
		}
	})
}
