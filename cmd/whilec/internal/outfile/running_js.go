package outfile

func isRunning(error) bool { return false }
