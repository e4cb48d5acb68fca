// Package interrupt lets the process tidy up before Ctrl-C, or a request to
// terminate, ends it. It then ends by that same signal, so that a shell or make
// sees an interruption and not a failure.
package interrupt

import (
	"context"
	"os"
	"os/signal"
	"sync"
	"time"
)

// Guard runs tidy and ends the process if a signal comes before release is called.
func Guard(tidy func()) (release func()) {
	leave := enter()
	stop := watch(func() {
		tidy()
		leave()
	})
	return func() {
		stop()
		leave()
	}
}

// Defer is for work that tidies up after itself. A signal cancels the context,
// and ends the process only when release is called.
func Defer(parent context.Context) (ctx context.Context, release func()) {
	ctx, cancel := context.WithCancel(parent)
	leave := enter()
	stop := watch(cancel)
	return ctx, func() {
		stop()
		cancel()
		leave()
	}
}

// state lets Guards and Defers overlap, as when a pass's process runs while a
// file is being written. The process ends when the last of them has tidied up.
var state struct {
	sync.Mutex
	untidy int       // how many have yet to leave
	caught os.Signal // or nil
}

// enter holds off the end of the process until leave is called.
func enter() (leave func()) {
	state.Lock()
	defer state.Unlock()
	state.untidy++
	return sync.OnceFunc(func() {
		state.Lock()
		defer state.Unlock()
		state.untidy--
		if state.untidy == 0 && state.caught != nil {
			die(state.caught)
		}
	})
}

// watch calls handle at the first signal, or at once if there has been one.
// Once stop returns, handle is not running.
func watch(handle func()) (stop func()) {
	signals, done := make(chan os.Signal, 1), make(chan struct{})
	state.Lock()
	if state.caught != nil {
		signals <- state.caught
	}
	state.Unlock()
	for _, s := range endings {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	go func() {
		defer close(done)
		if caught, ok := <-signals; ok {
			state.Lock()
			state.caught = caught
			state.Unlock()
			handle()
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
		<-done
	}
}

func die(caught os.Signal) {
	signal.Reset(caught)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(caught) == nil {
		time.Sleep(time.Second) // delivery is asynchronous
	}
	const interrupted = 130 // what a shell reports, for systems where a process cannot signal itself
	os.Exit(interrupted)
}
