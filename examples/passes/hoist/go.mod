module hoist

go 1.26.0

require whilec v0.0.0

// The module's path is not an address, so Go must be told where its copy is.
replace whilec => ../../..
