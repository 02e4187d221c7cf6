"""A model of ten variables, built, solved and analysed through each library's API, both called from Python."""

from __future__ import annotations

import ctypes
import math
import timeit
from random import Random

import highspy
import numpy as np
from entrants import RELEASE

MAXIMIZE = BY_ROWS = OPTIMAL = 1
COST_UPPER = 105
COLUMNS, ROWS = 10, 6


def ratio() -> float:
    rng = Random(0)
    costs = [float(rng.randint(10, 30)) for _ in range(COLUMNS)]
    matrix = [float(rng.randint(1, 9)) for _ in range(ROWS * COLUMNS)]
    sides = [float(rng.randint(100, 200)) for _ in range(ROWS)]
    library = ctypes.CDLL(str(RELEASE / "libsheetlp.so"))
    c_costs, c_matrix, c_sides = ((ctypes.c_double * len(array))(*array) for array in (costs, matrix, sides))
    out = (ctypes.c_double * COLUMNS)()

    def ours() -> float:
        model = library.lp_new(MAXIMIZE)
        library.lp_add_variables(model, COLUMNS, c_costs, None, None)
        library.lp_add_dense_rows(model, ROWS, c_matrix, BY_ROWS, None, c_sides)
        if library.lp_solve(model) != OPTIMAL or library.lp_get_analysis(model, COST_UPPER, out, COLUMNS) < 0:
            raise SystemExit("the small model was not solved")
        library.lp_free(model)
        return float(out[0])

    bounds = np.zeros(COLUMNS), np.full(COLUMNS, math.inf)
    rows = np.full(ROWS, -math.inf), np.array(sides), len(matrix), np.arange(ROWS, dtype=np.int32) * COLUMNS
    entries = np.tile(np.arange(COLUMNS, dtype=np.int32), ROWS), np.array(matrix)

    def theirs() -> highspy.HighsRanging:
        solver = highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.changeObjectiveSense(highspy.ObjSense.kMaximize)
        solver.addCols(COLUMNS, costs, *bounds, 0, [], [], [])
        solver.addRows(ROWS, *rows, *entries)
        solver.run()
        return solver.getRanging()[1]

    if not math.isclose(ours(), theirs().col_cost_up.value_[0], rel_tol=1e-7):
        raise SystemExit("the ranges of the small model differ")
    return min(timeit.repeat(ours, number=200, repeat=5)) / min(timeit.repeat(theirs, number=200, repeat=5))
