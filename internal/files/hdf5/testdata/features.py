"""Synthetic HDF5 files with every feature that the Go reader supports, and what h5py reads from them.

features.py small FOLDER     the files that are kept beside this script, with their listings
features.py large FOLDER     those with deep trees and paged indexes
features.py list FILE        the listing of any file
"""

import ctypes
import gzip
import hashlib
import sys
from pathlib import Path
from typing import Any, Callable

import h5py
import numpy as np

# For the few settings that h5py does not wrap.
library = ctypes.CDLL(h5py.h5p.__file__)
random = np.random.default_rng(1)


def numbers(*shape: int, dtype: Any = "<f8") -> np.ndarray:
    return (random.integers(-500, 500, shape) / 4).astype(dtype)


def create(path: Path, newest: bool, setup: Callable[[Any], Any] = lambda _: None) -> h5py.File:
    creation, access = h5py.h5p.create(h5py.h5p.FILE_CREATE), h5py.h5p.create(h5py.h5p.FILE_ACCESS)
    access.set_libver_bounds(h5py.h5f.LIBVER_LATEST if newest else h5py.h5f.LIBVER_EARLIEST, h5py.h5f.LIBVER_LATEST)
    setup(creation)
    return h5py.File(h5py.h5f.create(bytes(path), fcpl=creation, fapl=access))


def by_hand(group: h5py.Group, name: str, values: np.ndarray, setup: Callable[[Any], Any]) -> None:
    properties = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    setup(properties)
    space = h5py.h5s.create_simple(values.shape)
    h5py.Dataset(h5py.h5d.create(group.id, name.encode(), h5py.h5t.py_create(values.dtype), space, properties))[...] = values


def types(group: h5py.Group) -> None:
    for order in "<>":
        for kind in "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8".split():
            group.attrs[order + kind] = random.integers(0, 256, 48, "u1").view(order + kind)
    group.attrs["halves"] = np.array([0, -0.0, 6e-8, np.inf, -np.inf, np.nan, 65504], "f2")
    group.attrs["truth"], group.attrs["null"], group.attrs["text"] = [True, False], h5py.Empty("S1"), "Zoë"
    group["scalar"], group["fixed"] = 2.5, np.array([b"a", b"", b"long name"])
    group["variable"] = np.array(["", "nose", "尾"], h5py.string_dtype())
    record = np.dtype([("index", ">i8"), ("values", "<f4", (3,)), ("name", "S3"), ("inner", [("seen", "?")])])
    group["type"] = record
    group.create_dataset("records", (9,), group["type"], chunks=(4,))[:] = np.array([(i, numbers(3), b"ab", (i % 2,)) for i in range(9)], record)
    group.attrs.create("named type", group["records"][:2], dtype=group["type"])
    ragged = group.create_dataset("ragged", (3,), h5py.vlen_dtype("i2"))
    ragged[0], ragged[2] = [1, -2], [3]
    group["references"] = np.array([group["scalar"].ref, group.ref], h5py.ref_dtype)
    group["regions"] = np.array([group["fixed"].regionref[1:]], h5py.regionref_dtype)
    group["soft"], group["relative"], group["loop"] = h5py.SoftLink(group.name + "/scalar"), h5py.SoftLink("soft"), group
    spaced = h5py.h5t.C_S1.copy()
    spaced.set_size(6)
    spaced.set_strpad(h5py.h5t.STR_SPACEPAD)
    h5py.h5a.create(group.id, b"spaced", spaced, h5py.h5s.create(h5py.h5s.SCALAR)).write(np.array(b"ab    "), spaced)
    h5py.h5a.create(group.id, b"bits", h5py.h5t.STD_B8LE, h5py.h5s.create(h5py.h5s.SCALAR)).write(np.array(5, "u1"), h5py.h5t.STD_B8LE)


def layouts(group: h5py.Group) -> None:
    group["flat"] = numbers(4, 3, 5, dtype=">i2")
    group.create_dataset("empty", (0, 2), "f8", maxshape=(None, 2))
    group.create_dataset("unwritten", (3, 2), "f4", fillvalue=7)
    by_hand(group, "compact", numbers(3, 2), lambda p: p.set_layout(h5py.h5d.COMPACT))
    by_hand(group, "early", numbers(5, 3), lambda p: (p.set_chunk((2, 2)), p.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)))
    by_hand(group, "plain edges", numbers(5, 3), lambda p: (p.set_chunk((2, 2)), p.set_deflate(1), library.H5Pset_chunk_opts(ctypes.c_int64(p.id), 2)))
    by_hand(group, "checksum first", numbers(9), lambda p: (p.set_chunk((4,)), p.set_fletcher32(), p.set_shuffle(), p.set_deflate(1)))
    group.create_dataset("incompressible", data=random.integers(0, 256, 99, "u1"), chunks=(33,), compression="lzf", fletcher32=True)
    group.create_dataset("repetitive", data=np.arange(900) // 70, chunks=(500,), compression="lzf")


def indexes(group: h5py.Group, rows: int, filters: dict[str, Any]) -> None:
    """In the newest format, the limits of a shape decide the kind of index."""
    group.create_dataset("single", data=numbers(6, 3), chunks=(6, 3), **filters)
    limits = {"fixed": (rows + 5, 9), "extensible": (None, 7), "extensible later": (rows, None), "tree": (None, None)}
    for name, maxshape in limits.items():
        dataset = group.create_dataset(name, (rows, 5), "<i2", chunks=(2, 3), maxshape=maxshape, fillvalue=-9, **filters)
        dataset[: rows // 2], dataset[-1] = numbers(rows // 2, 5), 1
        dataset.resize((rows, 4))


def crowd(group: h5py.Group, links: int, attributes: int, name_length: int = 3) -> None:
    for i in range(links):
        group[f"{i:0{name_length}}"] = group if i % 2 else h5py.SoftLink(".")
    for i in range(attributes):
        group.attrs[str(i)] = i


def small(file: h5py.File) -> None:
    with file:
        types(file.create_group("types"))
        layouts(file.create_group("layouts"))
        indexes(file.create_group("indexes"), 15, {"compression": "gzip", "shuffle": True})
        crowd(file.create_group("crowd"), 60, 12)
        file["crowd"].attrs["huge"] = np.arange(5000, dtype="u1")


def large(file: h5py.File) -> None:
    with file:
        for name, filters in {"plain": {}, "deflate": {"compression": "gzip"}, "all": {"compression": "lzf", "shuffle": True, "fletcher32": True}}.items():
            indexes(file.create_group(name), 9001, filters)
        paged = file.create_dataset("paged", (300_000,), "u1", chunks=(1,), maxshape=(None,))
        paged[:2000], paged[131_000:134_000], paged[-1500:] = numbers(2000), numbers(3000), numbers(1500)
        file["flat"] = numbers(3, 40_000, 2)
        file.create_dataset("large chunks", data=random.normal(size=(3, 90_001)), chunks=(2, 70_001), fletcher32=True)
        file.create_dataset("four axes", data=numbers(3, 2, 7, 500), chunks=(2, 1, 3, 64), compression="gzip")
        crowd(file.create_group("crowd"), 12_000, 1500, 90)
        crowd(file.create_group("ordered", track_order=True), 40, 40)


def narrow(file: h5py.File) -> None:
    with file:
        crowd(file, 10, 10, 1)
        file.attrs["huge"] = np.arange(5000, dtype="u1")
        file.create_dataset("chunked", data=numbers(9), chunks=(2,))
        file["text"] = "Zoë"


def faults(folder: Path) -> None:
    with create(folder / "faults.h5", False) as file:
        virtual = h5py.VirtualLayout((3,), "f8")
        virtual[:] = h5py.VirtualSource("old.h5", "absent", (3,))
        file.create_virtual_dataset("virtual", virtual)
        file["sound"] = numbers(3)
        file["external"], file["dangling"] = h5py.ExternalLink("old.h5", "/types/scalar"), h5py.SoftLink("/absent")
        file["ping"], file["pong"] = h5py.SoftLink("/pong"), h5py.SoftLink("/ping")
        file.create_dataset("stored outside", (3,), "f8", external=[("old.h5", 0, 24)])
        file.create_dataset("huge chunked", (2**40, 2), "f8", chunks=(1024, 2))[0] = 1
        file.create_dataset("huge flat", (2**40,), "f8")
        file.create_dataset("huge chunk", (2**27,), "f8", chunks=(2**27,))
        file.create_dataset("scaled", data=np.arange(9), scaleoffset=0)
        file.create_dataset("blosc", (9,), "f8", compression=32001, allow_unknown_filter=True)
        file["long double"] = np.ones(2, np.longdouble)


def digest(values: Any, dtype: np.dtype, file: h5py.File, paths: dict[Any, str]) -> str:
    if dtype.names:
        return "{" + " ".join(name + ":" + digest(values[name], dtype[name].base, file, paths) for name in dtype.names) + "}"
    flat = np.ravel(values)
    if h5py.check_string_dtype(dtype):
        content = b"".join((v.encode() if isinstance(v, str) else v.split(b"\0")[0]) + b"\0" for v in flat.tolist())
    elif h5py.check_ref_dtype(dtype):
        content = "".join((paths[file[v].id] if v else "") + "\0" for v in flat).encode()
    elif (item := h5py.check_vlen_dtype(dtype)) is not None:
        content = "".join(digest(v, np.dtype(item), file, paths) for v in flat).encode()
    else:
        with np.errstate(invalid="ignore"):
            floats = flat.astype("<f8")
        content = np.where(np.isnan(floats), -1234.5, floats).tobytes()
    return hashlib.sha256(content).hexdigest()[:12]


def listing(path: Path) -> str:
    """A line for each group, dataset and attribute, with its shape and a digest of its values."""
    with h5py.File(path) as file:
        objects = {"": file}
        file.visititems(objects.__setitem__)
        paths, lines = {item.id: name for name, item in objects.items()}, []

        def add(name: str, stored: Any, read: Callable[[], Any]) -> None:
            if stored.shape is None or 0 in stored.shape:
                lines.append(f"{name} empty")
            else:
                lines.append(f"{name} {list(stored.shape + stored.dtype.shape)} {digest(read(), stored.dtype.base, file, paths)}".replace(", ", " "))

        for name, item in objects.items():
            for key in item.attrs:
                add(f"{name}@{key}", item.attrs.get_id(key), lambda: item.attrs[key])
            if isinstance(item, h5py.Dataset):
                add(name, item.id, lambda: item[()])
            else:
                members = sorted(item) if isinstance(item, h5py.Group) else []
                targets = "".join(f"{member}\0{paths[item[member].id]}\0" for member in members)
                lines.append(f"{name}/ {hashlib.sha256(targets.encode()).hexdigest()[:12]}")
        return "".join(line + "\n" for line in sorted(lines))


def main(mode: str, place: Path) -> None:
    if mode == "list":
        sys.stdout.buffer.write(listing(place).encode())
        return
    if mode == "small":
        small(create(place / "old.h5", False, lambda p: (p.set_userblock(512), library.H5Pset_istore_k(ctypes.c_int64(p.id), 2))))
        small(create(place / "new.h5", True))
        narrow(create(place / "narrow.h5", True, lambda p: p.set_sizes(2, 4)))
    else:
        large(create(place / "large old.h5", False))
        large(create(place / "large new.h5", True, lambda p: p.set_userblock(2048)))
        small(create(place / "old with short addresses.h5", False, lambda p: p.set_sizes(4, 4)))
        small(h5py.File(place / "version 1.8.h5", "w", libver=("v108", "latest"), track_order=True))
    for path in place.glob("*.h5"):
        path.with_suffix(".txt").write_bytes(listing(path).encode())
    if mode == "small":
        faults(place)
    for path in place.glob("*.h5"):
        path.with_suffix(".h5.gz").write_bytes(gzip.compress(path.read_bytes(), 9 if mode == "small" else 1, mtime=0))
        path.unlink()


main(sys.argv[1], Path(sys.argv[2]))
