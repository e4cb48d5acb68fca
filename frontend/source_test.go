package frontend_test

// These tests read the front end's own source.

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// inspect calls visit for every node of one type in some Go files.
func inspect[T ast.Node](t *testing.T, pattern string, visit func(T)) {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		require.NoError(t, err)
		for node := range ast.Preorder(file) {
			if node, ok := node.(T); ok {
				visit(node)
			}
		}
	}
}

// The public kinds are converted from the tree's by value.
func TestKindsAreNumberedAsInTheTree(t *testing.T) {
	enumerations := func(pattern string) map[string][]string {
		byFirst := map[string][]string{}
		inspect(t, pattern, func(decl *ast.GenDecl) {
			for _, spec := range decl.Specs {
				if spec, ok := spec.(*ast.ValueSpec); ok && spec.Names[0].IsExported() && spec.Names[0].Name != "UnknownType" {
					first := decl.Specs[0].(*ast.ValueSpec).Names[0].Name
					byFirst[first] = append(byFirst[first], spec.Names[0].Name)
				}
			}
		})
		return byFirst
	}
	public, inner := enumerations("*.go"), enumerations("internal/tree/*.go")
	for _, first := range []string{"Skip", "Number", "NumberType"} {
		require.NotEmpty(t, public[first])
		assert.Equal(t, inner[first], public[first])
	}
}

// A reader must see at a glance which tokens a function consumes.
func TestNoTokenIsConsumedBehindAndOrOr(t *testing.T) {
	consumes := regexp.MustCompile(`^(accept|take$|pass|nextItem|other|expression|close$|closeGroup)`)
	inspect(t, "internal/*/*.go", func(e *ast.BinaryExpr) {
		if e.Op != token.LAND && e.Op != token.LOR {
			return
		}
		for node := range ast.Preorder(e.Y) {
			call, _ := node.(*ast.CallExpr)
			if call == nil {
				continue
			}
			if method, ok := call.Fun.(*ast.SelectorExpr); ok {
				assert.NotRegexp(t, consumes, method.Sel.Name)
			}
		}
	})
}
