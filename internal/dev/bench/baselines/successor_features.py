"""Two hours of BVC-SR learning as a loop of BLAS calls.

M += alpha (f + gamma M f' - M f) f^T, with one matrix-vector product and one
rank-one update a step. The time does not depend on the features' values.
"""

import os

# On a matrix this small, OpenBLAS is four times slower with threads than without.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from scipy.linalg.blas import dgemv, dger
from timing import report

CELLS, BINS, STEPS = 160, 95 * 95, 360_000
ALPHA, GAMMA = 1e-4, 0.995

random = np.random.default_rng(1)
features = random.random((BINS, CELLS)) ** 8
path = (np.cumsum(random.integers(-1, 2, STEPS)) % BINS).tolist()


def learn() -> float:
    m = np.ones((CELLS, CELLS), order="F")
    for here, there in zip(path, path[1:]):
        f = features[here]
        error = dgemv(1.0, m, GAMMA * features[there] - f, beta=1.0, y=f)
        m = dger(ALPHA, error, f, a=m, overwrite_a=True)
    return m.sum()


report(learn, repeats=2)
