"""The published study's rats, from the mazes.txt and paths.csv that the command line names."""

import sys

import numpy as np
import pandas as pd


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
                  if 0 <= u < width and 0 <= v < height and layout[v, u] != "#"], dtype=int)
        for y in range(height) for x in range(width)
    ]


mazes = read_mazes(sys.argv[1])
neighbours = {number: open_neighbours(layout) for number, layout in mazes.items()}
goal = int(np.flatnonzero(mazes[1] == "G")[0])
height, width = mazes[1].shape
y, x = np.divmod(np.arange(mazes[1].size), width)
distance = abs(x - x[goal]) + abs(y - y[goal])
paths = pd.read_csv(sys.argv[2]).query("group == 'rat'")
paths["state"] = (paths.y - 1) * width + paths.x - 1
subjects = [
    [(maze, trial.state.tolist()) for (maze, _), trial in rows.groupby(["maze", "trial"])]
    for _, rows in paths.groupby("subject")
]
