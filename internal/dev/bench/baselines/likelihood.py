"""The SR likelihood of the rats, as the equations read: likelihood.py mazes.txt paths.csv.

alpha = 0.5, gamma = 0.8, beta = 1. Like predmap, it updates only the goal's
column of M, the one that affects choices. Reading and set-up are not timed.
"""

import sys

import numpy as np
import pandas as pd
from timing import report

ALPHA, GAMMA = 0.5, 0.8


def read_mazes(path: str) -> dict[int, np.ndarray]:
    mazes = {}
    for block in open(path).read().strip().split("\n\n"):
        heading, *rows = block.splitlines()
        mazes[int(heading.split()[1])] = np.array([row.split() for row in rows])
    return mazes


def open_neighbours(layout: np.ndarray) -> list[np.ndarray]:
    height, width = layout.shape
    return [
        np.array([v * width + u for u, v in ((x, y - 1), (x + 1, y), (x, y + 1), (x - 1, y))
                  if 0 <= u < width and 0 <= v < height and layout[v, u] != "#"])
        for y in range(height) for x in range(width)
    ]


mazes = read_mazes(sys.argv[1])
neighbours = {number: open_neighbours(layout) for number, layout in mazes.items()}
goal = int(np.flatnonzero(mazes[1] == "G")[0])
width = mazes[1].shape[1]
states = np.arange(mazes[1].size)
distance = abs(states % width - goal % width) + abs(states // width - goal // width)
paths = pd.read_csv(sys.argv[2]).query("group == 'rat'")
paths["state"] = (paths.y - 1) * width + paths.x - 1
subjects = [
    [(maze, trial.state.tolist()) for (maze, _), trial in rows.groupby(["maze", "trial"])]
    for _, rows in paths.groupby("subject")
]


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
