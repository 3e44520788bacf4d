"""The rats' pooled controlled SR fit, by Numba and SciPy: controlled_fit.py mazes.txt paths.csv.

The heuristics are tabulated once, the likelihood is compiled and returns its exact
gradient, and L-BFGS-B climbs from predmap's starts. Reading and compiling are not timed.
"""

import numpy as np
from numba import njit
from rats import distance, goal, height, neighbours, subjects, width, x, y
from scipy.optimize import minimize
from timing import report

HABITS = 7
HABIT_BOUNDS = [(-5, 5)] + [(-10, 10)] * 5 + [(0, 10)]
STARTS = [(0.6, 0.8, 5), (0.05, 0.4, 5), (0.9, 0.4, 5), (0.01, 0.9, 5)]

rim = ((x == 0) | (y == 0) | (x == width - 1) | (y == height - 1)).astype(float)
nearness = -np.hypot(x - x[goal], y - y[goal])

# One row for each choice: subject, step, from, to, then the open moves' targets padded with -1.
rows = []
for subject, trials in enumerate(subjects):
    for maze, path in trials:
        path = path[: path.index(goal) + 1] if goal in path else path
        for step, (here, there) in enumerate(zip(path, path[1:])):
            rows.append([subject, step, here, there, *neighbours[maze][here], -1, -1, -1][:8])
choices = np.array(rows, dtype=np.int32)


@njit
def tabulate(choices: np.ndarray) -> np.ndarray:
    terms = np.zeros((len(choices), 4, HABITS))
    in_trial, ever, last = np.zeros(rim.size), np.zeros(rim.size), np.full(rim.size, -1)
    back = -1
    for i in range(len(choices)):
        subject, step, here, there = choices[i, :4]
        if i > 0 and subject != choices[i - 1, 0]:
            ever[:], last[:] = 0, -1
        if step == 0:
            in_trial[:], back = 0, -1
            in_trial[here] += 1
            ever[here] += 1
        for move in range(4):
            to = choices[i, 4 + move]
            if to >= 0:
                row = terms[i, move]
                row[0], row[1] = back >= 0 and to - here == here - back, to == back
                row[2], row[3] = np.log1p(in_trial[to]), np.log1p(ever[to])
                row[4], row[5], row[6] = to == last[here], rim[to], nearness[to]
        in_trial[there] += 1
        ever[there] += 1
        last[here], back = there, here
    return terms


@njit(fastmath=True)
def loss(p: np.ndarray, choices: np.ndarray, terms: np.ndarray) -> tuple[float, np.ndarray]:
    """Minus the log-likelihood at alpha, gamma, beta and the weights, and its gradient."""
    alpha, gamma, beta = p[0], p[1], p[2]
    total, gradient, odds = 0.0, np.zeros(p.size), np.zeros(4)
    # Each state's value, and its derivatives by alpha and gamma.
    m = np.zeros((rim.size, 3))
    for i in range(len(choices)):
        here, there = choices[i, 2], choices[i, 3]
        if i == 0 or choices[i, 0] != choices[i - 1, 0]:
            m[:, 0], m[:, 1], m[:, 2] = gamma**distance, 0, distance * gamma ** np.maximum(distance - 1, 0)
        moves, chosen, norm = 0, 0, 0.0
        while moves < 4 and choices[i, 4 + moves] >= 0:
            z = beta * m[choices[i, 4 + moves], 0]
            for k in range(HABITS):
                z += p[3 + k] * terms[i, moves, k]
            if choices[i, 4 + moves] == there:
                chosen = moves
            odds[moves] = np.exp(z)
            norm += odds[moves]
            moves += 1
        total -= np.log(odds[chosen] / norm)
        for move in range(moves):
            to, excess = choices[i, 4 + move], odds[move] / norm - (move == chosen)
            gradient[0] += excess * beta * m[to, 1]
            gradient[1] += excess * beta * m[to, 2]
            gradient[2] += excess * m[to, 0]
            for k in range(HABITS):
                gradient[3 + k] += excess * terms[i, move, k]
        error = gamma * m[there, 0] - m[here, 0]
        m[here, 1] += error + alpha * (gamma * m[there, 1] - m[here, 1])
        m[here, 2] += alpha * (m[there, 0] + gamma * m[there, 2] - m[here, 2])
        m[here, 0] += alpha * error
    return total, gradient


def fit() -> float:
    terms = tabulate(choices)

    def climb(start: list[float], bounds: list[tuple[float, float]]) -> tuple[float, list[float]]:
        found = minimize(loss, start, args=(choices, terms), jac=True, method="L-BFGS-B", bounds=bounds + HABIT_BOUNDS)
        return -found.fun, list(found.x)

    _, alone = climb([0.0] * (3 + HABITS), [(0, 0)] * 3)
    return max(climb([*start, *alone[3:]], [(0, 1), (0, 1), (0, 100)])[0] for start in STARTS)


loss(np.zeros(3 + HABITS), choices, tabulate(choices))
report(fit, repeats=3)
