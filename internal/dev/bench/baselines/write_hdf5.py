"""Writes 1 GB of synthetic tracks as DeepLabCut does, through pandas and PyTables: write_hdf5.py FILE BODY_PARTS."""

import sys

import numpy as np
import pandas as pd

parts = int(sys.argv[2])
values = np.random.default_rng(1).random((10**9 // (8 + 24 * parts), parts, 3), "f4")
values[:, :, :2] *= 900
columns = pd.MultiIndex.from_product([["synthetic"], [f"part{i}" for i in range(parts)], ["x", "y", "likelihood"]])
pd.DataFrame(values.reshape(len(values), -1).astype(float), columns=columns).to_hdf(sys.argv[1], key="df_with_missing", format="table", mode="w")
