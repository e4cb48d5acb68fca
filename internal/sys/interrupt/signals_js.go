package interrupt

import "os"

// endings is empty, as nothing signals a program in a browser.
var endings []os.Signal
