"""Times Sage on generator matrices, read as JSON: whether two are equivalent, or the group of one."""

import json
import sys
import time

from sage.all__sagemath_modules import GF, matrix

# isort: split
# This loads GAP.
from sage.all__sagemath_groups import PermutationGroup  # noqa: F401
from sage.coding.linear_code import LinearCode

job = json.load(sys.stdin)
field = GF(job["q"], "A")


def code(rows: list) -> LinearCode:
    return LinearCode(matrix(field, [[field.from_integer(c) for c in row] for row in rows]))


def answer(task: str, codes: list) -> bool | str:
    if task == "group":
        return str(codes[0].automorphism_group_gens("linear")[1])
    if task == "binary group":
        return str(codes[0].permutation_automorphism_group().order())
    first, second = (each.canonical_representative(task)[0] for each in codes)
    return first == second


# Imports and GAP's start are not timed.
for rows in [[1, 1, 0], [0, 1, 1]], [[1, 0, 1, 1, 1, 0, 0], [0, 1, 0, 1, 1, 1, 0], [0, 0, 1, 0, 1, 1, 1]]:
    answer(job["task"], [code(rows)] * 2)
codes = [code(rows) for rows in job["matrices"]]
print("ready", flush=True)
start = time.perf_counter()
found = answer(job["task"], codes)
print(json.dumps({"answer": found, "seconds": time.perf_counter() - start}), flush=True)
