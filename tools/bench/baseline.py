"""What a prioritizr user does: a fresh integer program for each level, on one thread, with native HiGHS.

Reads the JSON file that baseline.ts writes, and prints the seconds and the points as JSON. A level may have its
own limits on the units.
"""
import json
import os
import sys
import threading
import time

import highspy
import numpy

GRACE_SECONDS = 30


def solve_level(problem, level):
    program = highspy.HighsLp()
    program.num_col_ = len(problem["costs"])
    program.num_row_ = len(level["needs"])
    program.col_cost_ = problem["costs"]
    program.col_lower_ = level.get("lower", problem["lower"])
    program.col_upper_ = level.get("upper", problem["upper"])
    program.row_lower_ = level["needs"]
    program.row_upper_ = numpy.full(program.num_row_, highspy.kHighsInf)
    integers = level.get("integers", program.num_col_)
    kinds = highspy.HighsVarType
    program.integrality_ = [kinds.kInteger] * integers + [kinds.kContinuous] * (program.num_col_ - integers)
    program.a_matrix_.start_ = problem["starts"]
    program.a_matrix_.index_ = problem["rows"]
    program.a_matrix_.value_ = problem["values"]
    highs = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, **problem["settings"]}.items():
        highs.setOptionValue(name, value)
    highs.passModel(program)
    highs.run()
    info = highs.getInfo()
    if info.primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
        return None
    bound = max(0, info.mip_dual_bound)
    return {"target": level["target"], "area": info.objective_function_value, "lowerBound": bound}


def give_up(limit):
    """On one hard program, HiGHS can overrun its time limit by many minutes. It is then charged the limit alone, and has no answer."""
    print(json.dumps({"seconds": limit, "points": []}), flush=True)
    os._exit(0)


def main(path):
    with open(path, encoding="utf-8") as file:
        problem = json.load(file)
    start = time.perf_counter()
    if len(problem["levels"]) == 1:
        limit = problem["settings"]["time_limit"]
        watchdog = threading.Timer(limit + GRACE_SECONDS, give_up, [limit])
        watchdog.daemon = True
        watchdog.start()
    points = [solve_level(problem, level) for level in problem["levels"]]
    seconds = time.perf_counter() - start
    print(json.dumps({"seconds": seconds, "points": [point for point in points if point]}))


main(sys.argv[1])
