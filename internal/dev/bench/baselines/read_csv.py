"""pandas reading a log, and doing nothing with it: read_csv.py FILE HEADER_ROWS."""

import sys

import pandas as pd
from timing import report

report(lambda: len(pd.read_csv(sys.argv[1], skiprows=int(sys.argv[2]) - 1)), repeats=3)
