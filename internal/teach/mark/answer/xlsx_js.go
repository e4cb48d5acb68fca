package answer

import "errors"

// firstSheet reads nothing in the playground, which has no files to mark and would only grow.
func firstSheet([]byte) (string, error) {
	return "", errors.New("only the whilec command reads spreadsheets")
}
