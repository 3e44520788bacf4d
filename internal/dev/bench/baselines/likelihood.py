"""The SR likelihood of the rats, as the equations read: likelihood.py mazes.txt paths.csv.

alpha = 0.5, gamma = 0.8, beta = 1. Like predmap, it updates only the goal's
column of M, the one that affects choices. Reading and set-up are not timed.
"""

import numpy as np
from rats import distance, goal, neighbours, subjects
from timing import report

ALPHA, GAMMA = 0.5, 0.8


def log_likelihood() -> float:
    total = 0.0
    for trials in subjects:
        value = GAMMA ** distance
        for maze, path in trials:
            for here, there in zip(path, path[1:]):
                if here == goal:
                    break
                total += value[there] - np.log(np.exp(value[neighbours[maze][here]]).sum())
                value[here] += ALPHA * (GAMMA * value[there] - value[here])
    return total


report(log_likelihood, repeats=3)
