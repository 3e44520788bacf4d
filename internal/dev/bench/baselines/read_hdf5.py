"""h5py reading a DeepLabCut table, and doing nothing with it: read_hdf5.py FILE."""

import sys

import h5py
from timing import report


def read() -> int:
    with h5py.File(sys.argv[1]) as file:
        return len(file["df_with_missing/table"][()])


report(read, repeats=3)
