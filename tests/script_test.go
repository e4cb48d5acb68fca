package tests

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"whilec/tests/internal/tools"
)

var updateScripts = flag.Bool("update-scripts", false, "rewrite the files that cmp compares with in the scripts")

// TestScripts runs testdata/script/*.txtar against the built command. Beyond
// testscript's own language, a script has $EXAMPLES, $BIN (the folder of the
// built command) and these commands:
//
//	status N PROGRAM ARG...  like exec, but the exit status must be N
//	need TOOL...             skip without the tools (fail, if CI is set); lli is then $LLI, opt-14 $OPT_14
func TestScripts(t *testing.T) {
	bin := filepath.Dir(tools.BuildWhilec(t, t.TempDir()))
	testscript.Run(t, testscript.Params{
		Dir:           filepath.Join("testdata", "script"),
		UpdateScripts: *updateScripts,
		Setup: func(env *testscript.Env) error {
			env.Setenv("PATH", bin+string(os.PathListSeparator)+env.Getenv("PATH"))
			env.Setenv("BIN", bin)
			env.Setenv("EXAMPLES", filepath.Join(tools.Root(), "examples"))
			env.Values[skipper{}] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": scriptStatus,
			"need":   scriptNeed,
		},
	})
}

func scriptStatus(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N PROGRAM ARG...")
	}
	want, err := strconv.Atoi(args[0])
	ts.Check(err)
	got := 0
	err = ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if got != want {
		ts.Fatalf("got exit status %d, want %d", got, want)
	}
}

func scriptNeed(ts *testscript.TestScript, negated bool, names []string) {
	if negated || len(names) == 0 {
		ts.Fatalf("usage: need TOOL...")
	}
	for _, name := range names {
		path, err := tools.Find(name)
		if err != nil && !tools.Required() {
			ts.Value(skipper{}).(testscript.T).Skip(err)
		}
		ts.Check(err)
		ts.Setenv(strings.ToUpper(strings.ReplaceAll(name, "-", "_")), path)
	}
}

// skipper is the key under which a script keeps its test.
type skipper struct{}
