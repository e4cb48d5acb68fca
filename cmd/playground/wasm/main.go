//go:build js && wasm

// Command wasm is the compiler inside the playground's page. It runs in a worker,
// and gives that one function: whilec(request, print) takes and returns JSON, and
// calls print with the bytes that a running program writes.
package main

import (
	"context"
	"runtime/debug"
	"syscall/js"

	"whilec/internal/teach/playground"
)

// gcPercent spares most requests a collection: they keep nothing, and there is one thread.
const gcPercent = 800

// memoryLimit makes the collector work harder before the browser's 4 GiB run out.
const memoryLimit = 1 << 30

func main() {
	debug.SetGCPercent(gcPercent)
	debug.SetMemoryLimit(memoryLimit)
	js.Global().Set("whilec", js.FuncOf(func(_ js.Value, args []js.Value) any {
		return string(playground.Serve(context.Background(), []byte(args[0].String()), printer{args[1]}))
	}))
	select {} // the function must outlive main
}

// printer writes by calling a JavaScript function.
type printer struct{ print js.Value }

func (p printer) Write(text []byte) (int, error) {
	bytes := js.Global().Get("Uint8Array").New(len(text))
	js.CopyBytesToJS(bytes, text)
	p.print.Invoke(bytes)
	return len(text), nil
}
