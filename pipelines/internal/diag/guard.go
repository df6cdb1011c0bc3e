package diag

import (
	"fmt"
	"runtime"
	"strings"
)

// Guard runs f and turns a panic into an error that says where it arose.
func Guard(f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error in %s: %v; this is a fault of the program, so please report it with your config", origin(), cause)
		}
	}()
	return f()
}

// origin names the function that panicked, as seen from Guard's deferred call.
func origin() string {
	callers := make([]uintptr, 16)
	frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers)])
	for {
		frame, more := frames.Next()
		if !more || strings.HasPrefix(frame.Function, "qkzreport/") {
			return fmt.Sprintf("%s, line %d", frame.Function, frame.Line)
		}
	}
}
