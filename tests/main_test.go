package tests

import (
	"testing"

	"whilec/tests/internal/tools"
)

func TestMain(m *testing.M) { tools.RunSharingWhilec(m) }
