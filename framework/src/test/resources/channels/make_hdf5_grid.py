"""Writes arrays in many HDF5 layouts into the working folder, and lists each with its plain form and its options."""

import itertools
import pathlib

import h5py
import numpy as np

rng = np.random.default_rng(1)
whole = rng.normal(size=(5, 4, 2, 8)) + 1j * rng.normal(size=(5, 4, 2, 8))
np.save("whole.npy", whole)
np.save("holed.npy", whole * np.array([1, 0, 1, 1, 1])[:, None, None, None])
lines = []

limits = [whole.shape, (9, 9, 3, 11), (None, 4, 2, 8), (None, 9, 2, 11), (5, None, 2, 8), (5, 4, None, 8)]
limits += [(5, 4, 2, None), (7, 5, 2, None), (None, 4, 2, None)]
packings = [{}, {"compression": "gzip", "shuffle": True}, {"compression": "lzf", "fletcher32": True}]
grid = itertools.product(["whole", "holed"], ["earliest", "latest"], limits, [(1, 4, 2, 8), (1, 3, 1, 3)], packings)
for kind, version, limit, chunks, packing in grid:
    name = "-".join(map(str, [kind, version, *limit, *chunks, *packing]))
    with h5py.File(name, "w", libver=version) as file:
        data = file.create_dataset("H", whole.shape, complex, maxshape=limit, chunks=chunks, **packing)
        data.attrs.update(flag=True, gain=1j)
        file["flags"] = [True, False]
        for channel in range(5) if kind == "whole" else [0, 2, 3, 4]:
            data[channel] = whole[channel]
    lines.append(f"{name} {kind}.npy --variable H")

# So many chunks that both kinds of numbered index are kept in pages, some of which are never written.
large = np.zeros((2400, 4, 2, 8), complex)
large[:5] = large[2200:2205] = large[-5:] = whole
np.save("large.npy", large)
for limit in [large.shape, (None, 4, 2, 8)]:
    name = f"large-{limit[0]}"
    with h5py.File(name, "w", libver="latest") as file:
        data = file.create_dataset("H", large.shape, complex, maxshape=limit, chunks=(1, 1, 1, 1))
        data[:5] = data[2200:2205] = data[-5:] = whole
    lines.append(f"{name} large.npy --variable H")

np.save("filled.npy", np.concatenate([whole[:4], np.full((1, 4, 2, 8), 2 + 2j)]))
with h5py.File("filled", "w") as file:
    data = file.create_dataset("H", (5, 4, 2, 8, 2), ">f8", chunks=(1, 4, 2, 8, 2), fillvalue=2, compression="lzf")
    data[:4] = np.stack([whole.real, whole.imag], -1)[:4]
lines.append("filled filled.npy --axes channel,subcarrier,rx,tx,part")
pathlib.Path("list.txt").write_text("\n".join(lines))
