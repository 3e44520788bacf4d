"""Shared by the baselines, which each print one line of JSON."""

import json
import time
from typing import Callable


def report(work: Callable[[], float], repeats: int) -> None:
    """Print the shortest of several timings of work, and the number it returns."""
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        value = work()
        seconds.append(time.perf_counter() - start)
    print(json.dumps({"Seconds": min(seconds), "Value": float(value)}))
