"""Writes the synthetic files beside this script, with h5py, pandas and PyTables. Each track is the walk of examples_test.go."""

import gzip
import json
import tempfile
from pathlib import Path
from typing import Any, Callable

import h5py
import numpy as np
import pandas as pd

FRAMES, FPS, LOST = 30, 25, 7
frame = np.arange(FRAMES)
time = frame / FPS
walk = np.stack([100 + 3 * frame, 400 - frame * frame // 3], axis=1).astype(float)
walk[LOST] = np.nan
other, score = np.full_like(walk, 5), np.full(FRAMES, 0.75)
TEXT = h5py.string_dtype()


def keep(name: str, write: Callable[[Path], Any]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        write(Path(folder, name))
        Path(__file__).with_name(name + ".gz").write_bytes(gzip.compress(Path(folder, name).read_bytes(), mtime=0))


def keep_hdf5(name: str, fill: Callable[[h5py.File], Any]) -> None:
    def write(path: Path) -> None:
        with h5py.File(path, "w", userblock_size=512 if name.endswith(".mat") else 0) as file:
            fill(file)
        if name.endswith(".mat"):
            path.write_bytes(b"MATLAB 7.3 MAT-file, synthetic".ljust(124) + b"\0\2IM" + path.read_bytes()[128:])

    keep(name, write)


def deeplabcut(*owners: list[str]) -> pd.DataFrame:
    chosen = np.nan_to_num(np.c_[walk, score * (frame != LOST)])
    values = np.hstack([np.c_[other, score]] * (2 * sum(map(len, owners)) - 1 if owners else 1) + [chosen])
    return pd.DataFrame(values, columns=pd.MultiIndex.from_product([["net"], *owners, ["tail", "museau é"], ["x", "y", "likelihood"]]))


def analysis(file: h5py.File) -> None:
    file["track_names"], file["node_names"] = [b"a", b"b"], [b"centre", b"tail", b"nose"]
    file.create_dataset("tracks", data=np.stack([np.stack([other] * 3), np.stack([walk, other, other])]).transpose(0, 3, 1, 2), compression="gzip")
    file["point_scores"] = np.broadcast_to(score, (2, 3, FRAMES))


def project(file: h5py.File, labelled: list[int], predict: bool) -> None:
    """The frames are stored backwards. The user's points count from a pixel's corner, and mend a wrong prediction."""
    frames, instances, points = [], [], ([], [])
    for f in reversed(range(FRAMES)):
        start = len(instances)
        for predicted, present, place in ((1, predict, other[f] if f in labelled else walk[f]), (0, f in labelled, walk[f] + 0.5)):
            if present:
                rows = points[predicted]
                instances.append((predicted, 0, 0, len(rows), len(rows) + 2))
                rows += [(5, 5, True, 0.75)[: 3 + predicted], (*np.nan_to_num(place), f != LOST, 0.75)[: 3 + predicted]]
        frames.append((0, f, start, len(instances)))
    point = [("x", "f8"), ("y", "f8"), ("visible", "?")]
    file["frames"] = np.array(frames, [(name, "u8") for name in ("video", "frame_idx", "instance_id_start", "instance_id_end")])
    file["instances"] = np.array(instances, [(name, "i4") for name in ("instance_type", "track", "skeleton", "point_id_start", "point_id_end")])
    file["points"], file["pred_points"] = np.array(points[0], point), np.array(points[1], point + [("score", "f8")])
    file["tracks_json"] = [b'[0,"rat"]']
    metadata = {"skeletons": [{"nx_graph": {"nodes": [{"id": 1}, {"id": 0}]}}], "nodes": [{"name": "centre"}, {"name": "tail"}]}
    file.create_group("metadata").attrs.update(format_id=1.0, json=json.dumps(metadata))


def series(file: h5py.File, path: str, values: np.ndarray, times: Any = None, kind: str = "SpatialSeries", **attributes: float) -> None:
    group = file.create_group(path)
    file.attrs["neurodata_type"], group.attrs["neurodata_type"] = "NWBFile", kind
    group.create_dataset("data", data=values).attrs.update(unit="meters", **attributes)
    if times is None:
        group.create_dataset("starting_time", data=0.0).attrs["rate"] = np.float32(FPS)
    else:
        group["timestamps"] = times


def position(file: h5py.File) -> None:
    series(file, "processing/behavior/Position/head", np.c_[(walk - 16) * 4, score], conversion=0.25, offset=16)
    series(file, "processing/behavior/Position/linear", score)
    series(file, "processing/behavior/Compass/heading", other)
    file["processing/behavior/Compass"].attrs["neurodata_type"] = "CompassDirection"
    file["acquisition/raw"] = h5py.ExternalLink("elsewhere.nwb", "/raw")


def pose(file: h5py.File) -> None:
    series(file, "processing/a/centre", other, frame.astype(float), "PoseEstimationSeries")
    series(file, "processing/b/centre", walk, h5py.SoftLink("/processing/a/centre/timestamps"), "PoseEstimationSeries")
    file["processing/b/centre/confidence"] = score


def linked(file: h5py.File) -> None:
    series(file, "acquisition/position", walk, h5py.ExternalLink("pose.nwb", "/processing/a/centre/timestamps"))


def session(file: h5py.File, date: str, **columns: Any) -> None:
    series(file, "acquisition/position", walk, time)
    file["session_start_time"], file["general/subject/subject_id"] = date, "r7"
    trials = file.create_group("intervals/trials")
    trials.update(start_time=[0, 0.4, 0.8], stop_time=[0.3, 0.7, 1.1], tags=np.array(["a"] * 3, TEXT), tags_index=[0, 1, 3], **columns)


def movement(file: h5py.File) -> None:
    file.attrs.update(time_unit="frames", fps=[FPS])
    scales = {"individual": np.array(["a", "b"], TEXT), "time": frame, "keypoint": np.array(["centre"], TEXT), "space": np.array(["x", "y"], TEXT)}
    file["position"] = np.nan_to_num(np.stack([other, walk])[:, :, None] * 2, nan=-1).astype("i2")
    file["position"].attrs.update(scale_factor=0.5, _FillValue=np.int16(-1))
    file["confidence"] = np.broadcast_to(score[:, None], (2, FRAMES, 1))
    for axis, (name, values) in enumerate(scales.items()):
        file.create_dataset(name, data=values).make_scale(name)
        for dataset in ["position", "confidence"][: 2 - axis // 3]:
            file[dataset].dims[axis].attach_scale(file[name])


def idtracker(file: h5py.File) -> None:
    file["trajectories"] = np.stack([other, walk], axis=1)
    file.attrs.update(frames_per_second=FPS, identities_labels=np.array(["left", "right"], TEXT))


def variable(group: h5py.Group, name: str, values: Any, kind: str = "double", **options: Any) -> h5py.Dataset:
    dataset = group.create_dataset(name, data=np.atleast_2d(values).T, **options)
    dataset.attrs["MATLAB_class"] = np.bytes_(kind)
    return dataset


def mat_track(file: h5py.File) -> None:
    rat = file.create_group("rat")
    rat.attrs["MATLAB_class"] = np.bytes_("struct")
    variable(rat, "pos", walk, compression="gzip")
    variable(rat, "pos_times", time)
    # More than the limit on what is held in memory.
    lfp = variable(file, "lfp", np.zeros((1, 1), "i1"), "int8", maxshape=(1, None), chunks=(1, 1 << 20), compression="gzip")
    lfp.resize((1, 40 << 20))


def mat_paths(file: h5py.File) -> None:
    refs = file.create_group("#refs#")
    empty = variable(refs, "a", np.zeros(2, "u8"), "canonical empty")
    empty.attrs["MATLAB_empty"] = 1
    paths = [variable(refs, "b", [[1.0], [2.0], [3.0]]).ref, empty.ref, variable(refs, "c", [[3.0], [2.0]]).ref, refs["b"].ref]
    variable(file, "paths", np.array(paths, h5py.ref_dtype).reshape(2, 1, 2), "cell")
    variable(file, "reached", np.array([1, 0, 0, 1], "u1").reshape(2, 1, 2), "logical")
    variable(file, "label", np.array([ord(c) for c in "café"], "u2"), "char")


def mat_circle(file: h5py.File) -> None:
    cell = variable(file, "cell", np.array([file.ref], h5py.ref_dtype), "cell")
    cell[0, 0] = cell.ref


keep("table.h5", lambda path: deeplabcut(["a", "b"]).to_hdf(path, "tracks", format="table"))
keep("fixed.h5", lambda path: deeplabcut().astype({("net", "museau é", "y"): "f4"}).to_hdf(path, "df", complevel=1))
keep("blosc.h5", lambda path: deeplabcut().to_hdf(path, "df", format="table", complib="blosc", complevel=1))
keep("pandas.h5", lambda path: pd.DataFrame({"speed": score}).to_hdf(path, "df"))
keep_hdf5("analysis.h5", analysis)
keep_hdf5("predictions.slp", lambda file: project(file, [3, 20], True))
keep_hdf5("labels.slp", lambda file: project(file, [3, 20], False))
keep_hdf5("position.nwb", position)
keep_hdf5("pose.nwb", pose)
keep_hdf5("linked.nwb", linked)
keep_hdf5("monday.nwb", lambda file: session(file, "2024-10-07T10:00:00+01:00", maze=[2, 1, 1], reached_goal=[True, False, True]))
keep_hdf5("tuesday.nwb", lambda file: session(file, "2024-10-08T10:00:00+01:00", maze=np.array(["1", "", "2"], TEXT)))
keep_hdf5("movement.nc", movement)
keep_hdf5("idtracker.h5", idtracker)
keep_hdf5("track.mat", mat_track)
keep_hdf5("paths.mat", mat_paths)
keep_hdf5("circle.mat", mat_circle)
keep("matrix.npy", lambda path: np.save(path, np.asfortranarray(np.c_[time, walk].astype(">f8"))))
keep("crowd.npy", lambda path: np.save(path, np.stack([other, walk], axis=1).astype("f4")))
keep("vectors.npz", lambda path: np.savez_compressed(path, t=time, pos=walk.T, notes=np.array({}, object)))
keep("trex.npz", lambda path: np.savez(path, time=time, X=score, Y=score, **{f"{a}#wcentroid": np.nan_to_num(v, nan=np.inf) for a, v in zip("XY", walk.T)}))
