// Package interrupt lets the process tidy up before Ctrl-C, or a request to
// terminate, ends it. It then ends by that same signal, so that a shell or make
// sees an interruption and not a failure.
package interrupt

import (
	"context"
	"os"
	"os/signal"
	"time"
)

// Guard runs tidy and ends the process if a signal comes before release is called.
func Guard(tidy func()) (release func()) {
	return watch(func(caught os.Signal) {
		tidy()
		die(caught)
	})
}

// Defer is for work that tidies up after itself. A signal cancels the context,
// and ends the process only when release is called.
func Defer(parent context.Context) (ctx context.Context, release func()) {
	ctx, cancel := context.WithCancel(parent)
	var pending os.Signal
	stop := watch(func(caught os.Signal) {
		pending = caught
		cancel()
	})
	return ctx, func() {
		stop()
		cancel()
		if pending != nil {
			die(pending)
		}
	}
}

// watch hands the first signal to handle. Once stop returns, handle is not running.
func watch(handle func(os.Signal)) (stop func()) {
	signals, done := make(chan os.Signal, 1), make(chan struct{})
	for _, s := range endings {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	go func() {
		defer close(done)
		if caught, ok := <-signals; ok {
			handle(caught)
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
