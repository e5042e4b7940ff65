"""Times Sage's canonical forms on one pair of generator matrices, read as JSON."""

import json
import sys
import time

from sage.all__sagemath_modules import GF, matrix
from sage.coding.linear_code import LinearCode

pair = json.load(sys.stdin)
field = GF(pair["q"], "A")


def code(rows: list) -> LinearCode:
    return LinearCode(matrix(field, [[field.from_integer(c) for c in row] for row in rows]))


# Imports and GAP's start are not timed.
code([[1, 1, 0], [0, 1, 1]]).canonical_representative("linear")
codes = [code(rows) for rows in pair["matrices"]]
print("ready", flush=True)
start = time.perf_counter()
first, second = (each.canonical_representative("linear")[0] for each in codes)
print(json.dumps({"equivalent": first == second, "seconds": time.perf_counter() - start}), flush=True)
