package facts

// RegionSize is the most instructions that a region holds.
const RegionSize = 4096
