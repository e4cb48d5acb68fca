#!/usr/bin/env python3
"""Local value numbering, as a pass for whilec.

Within a block, variables that hold the same value get the same number. An
operation on numbers that it has met before need not be done again:

    x := a + b            x := a + b
    c := a          =>    c := a
    y := b + c            y := x

Try it:  whilec opt --passes exec:examples/passes/lvn.py --remarks FILE
"""

import itertools
import re
import sys
from collections import defaultdict

COMMUTATIVE = {"+", "*", "&", "=", "!="}
OPERATORS = COMMUTATIVE | {"-", "/", "%", ">>", "<", "<=", ">", ">="}

# A constant, a variable or a temporary; not a[i], len(a) or -x.
OPERAND = re.compile(r"-\d+|[^-\[(]+")
# An instruction, its marks such as [nonzero], and its position such as @3:5.
INSTRUCTION = re.compile(r"  (.*?)(?: \[[a-z, -]+\])? *(@\d+:\d+)?")


class Block:
    """What is known at one point of a basic block."""

    def __init__(self) -> None:
        self.fresh = itertools.count().__next__
        # An operand that is read before it is written gets a new number.
        self.number: dict[str, int] = defaultdict(self.fresh)
        # For each operation on two numbers: its number, and who got it.
        self.computed: dict[tuple[str, int, int], tuple[int, str]] = {}

    def compute(self, target: str, a: str, operator: str, b: str) -> str:
        """Note an operation. Return a variable that has its result, or ""."""
        left, right = self.number[a], self.number[b]
        if operator in COMMUTATIVE and left > right:
            left, right = right, left
        key = (operator, left, right)
        value, holder = self.computed.get(key, (self.fresh(), ""))
        if self.number.get(holder) != value:  # it has been overwritten
            holder = ""
        self.computed[key] = (value, holder or target)
        self.number[target] = value
        return holder

    def rewrite(self, code: str, position: str) -> str:
        """Return the lines that replace an instruction, or "" to keep it."""
        match code.split():
            case [target, ":=", *_] if not OPERAND.fullmatch(target):
                pass  # a store into an array changes no variable
            case [target, ":=", a, operator, b] if operator in OPERATORS:
                # A division too: had it failed, we would not be here.
                holder = self.compute(target, a, operator, b)
                if holder:
                    why = f"{holder} already holds {a} {operator} {b}"
                    return (f"  # remark {position} {why}\n"
                            f"  {target} := {holder} {position}")
            case [target, ":=", source] if OPERAND.fullmatch(source):
                self.number[target] = self.number[source]
            case [target, ":=", *_] | ["read" | "read.truth", target]:
                # A load, a call or the like: some value that we do not know.
                # No call can change any other variable of its caller.
                self.number[target] = self.fresh()
        return ""


def main() -> None:
    block = Block()
    for raw in sys.stdin.buffer:  # IR text is UTF-8, whatever the locale
        line = raw.decode().rstrip("\n")
        instruction = INSTRUCTION.fullmatch(line)
        if instruction:
            line = block.rewrite(instruction[1], instruction[2] or "") or line
        else:  # a label or a header: nothing is known
            block = Block()
        sys.stdout.buffer.write(f"{line}\n".encode())


if __name__ == "__main__":
    main()
