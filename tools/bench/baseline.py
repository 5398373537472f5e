"""A fresh integer program for each level, on one thread, with native HiGHS.

Reads the JSON file that job.ts writes, and prints the seconds and the points as JSON. A level at which HiGHS
finds no network in time is left out.
"""
import json
import sys
import time

import highspy


def solve_level(problem, level):
    program = highspy.HighsLp()
    program.num_col_ = len(problem["costs"])
    program.num_row_ = len(level["needs"])
    program.col_cost_ = problem["costs"]
    program.col_lower_ = [lock == "in" for lock in problem["locks"]]
    program.col_upper_ = [lock != "out" for lock in problem["locks"]]
    program.row_lower_ = level["needs"]
    program.row_upper_ = [highspy.kHighsInf] * program.num_row_
    program.integrality_ = [highspy.HighsVarType.kInteger] * program.num_col_
    program.a_matrix_.start_ = problem["starts"]
    program.a_matrix_.index_ = problem["features"]
    program.a_matrix_.value_ = problem["amounts"]
    highs = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, "time_limit": 20, "mip_rel_gap": problem["gap"]}.items():
        highs.setOptionValue(name, value)
    highs.passModel(program)
    highs.run()
    info = highs.getInfo()
    if info.primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
        return None
    return {"target": level["target"], "area": info.objective_function_value, "lowerBound": info.mip_dual_bound}


with open(sys.argv[1], encoding="utf-8") as file:
    problem = json.load(file)
start = time.perf_counter()
points = [solve_level(problem, level) for level in problem["levels"]]
print(json.dumps({"seconds": time.perf_counter() - start, "points": [point for point in points if point]}))
