package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
)

// version is set by the release command.
var version string

// describeVersion names the release, or else the commit that Go stamped.
func describeVersion() string {
	name := version
	if info, ok := debug.ReadBuildInfo(); name == "" && ok && info.Main.Version != "(devel)" {
		name = info.Main.Version
	}
	if name == "" {
		name = "devel"
	}
	return fmt.Sprintf("%s (%s %s/%s)", name, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
