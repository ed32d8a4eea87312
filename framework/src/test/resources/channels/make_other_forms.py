"""Writes the same channels in many forms into the working folder, and lists each with its plain form and options."""

import pathlib

import h5py
import numpy as np
import pandas as pd
from scipy.io import savemat

rng = np.random.default_rng(2)
h = rng.integers(-9, 9, (12, 5, 2, 8)) + 1j * rng.integers(-9, 9, (12, 5, 2, 8))
np.save("plain.npy", h)
lines = []


def listed(name, options="--snr-db 10", plain="plain.npy"):
    lines.append(f"{name} {plain} {options}")
    return name


parts = np.stack([h.real, h.imag], -1)
for code in ["<f2", ">f2", "i1", ">i2", "<i4", "<i8"]:
    np.save(listed(f"{code[-2:]}{len(lines)}.npy", "--axes channel,subcarrier,rx,tx,part"), parts.astype(code))
with h5py.File(listed("half.h5", "--axes channel,subcarrier,rx,tx,part"), "w") as file:
    file["h"] = parts.astype("f2")
np.save(listed("records.npy"), np.rec.fromarrays([h.real, h.imag], dtype=[("re", "i2"), ("im", "i2")]))
np.save(listed("planar.npy", "--axes channel,subcarrier,rx,tx:4,tx"), h.reshape(12, 5, 2, 4, 2))
np.save(listed("fortran.npy", "--axes channel*subcarrier:5,rx:2*tx"), np.asfortranarray(h.reshape(60, 16)))
np.savez_compressed(listed("named.npz", "--variable h* --axes subcarrier,rx,tx"), **{f"h{n}": h[n] for n in range(12)})
with h5py.File(listed("groups.h5", "--variable snr_0.5/user*/h --axes subcarrier,rx,tx"), "w") as file:
    for n in range(12):
        file[f"snr_0.5/user{n}/h"] = h[n]
pathlib.Path(listed("batches")).mkdir()
pathlib.Path("batches/notes.txt").write_text("not data")
for start in [0, 5, 10]:
    np.savez(f"batches/from{start}.npz", **{f"h{start}": h[start : start + 5]})

# MATLAB 7.3 keeps a struct array as one array of references for each field.
options = "--variable c(*).H --axes tx,rx,subcarrier"
with h5py.File(listed("structs.mat", options), "w", userblock_size=512) as file:
    for n in range(12):
        file[f"#refs#/{n}"] = h[n].view([("real", "f8"), ("imag", "f8")])
    file["c/H"] = np.array([[file[f"#refs#/{n}"].ref] for n in range(12)], h5py.ref_dtype)
    file["c"].attrs["MATLAB_class"] = np.bytes_("struct")
with open("structs.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file")

# Taps: as many as each link has, with delays of their own for each antenna pair, and with Sionna's padding.
band = "--set bandwidth_hz=20MHz --set subcarriers=5"
taps = h.transpose(0, 2, 3, 1) * (np.arange(5) <= np.arange(12)[:, None] % 5)[:, None, None, :]
for kind, shape in [("shared", (12, 1, 1, 5)), ("own", taps.shape)]:
    delays = rng.uniform(0, 2e-7, shape)
    turns = np.exp(-2j * np.pi * 4e6 * np.arange(-2, 3)[None, :, None, None, None] * delays[:, None])
    np.save(f"{kind}.npy", (taps[:, None] * turns).sum(-1))
    links = [(taps[n, ..., : n % 5 + 1], delays[n, ..., : n % 5 + 1]) for n in range(12)]
    options = f"--variable c(*).coeff --delays c(*).delay --axes rx,tx,tap {band}"
    savemat(listed(f"{kind}.mat", options, f"{kind}.npy"), {"c": np.array(links, [("coeff", "O"), ("delay", "O")])})
    options = f"--variable a --delays tau --axes channel,rx,_,tx,tap,_=1 {band}"
    a = np.stack([0 * taps, taps], -1)[:, :, None]
    tau = np.where(np.abs(taps).sum((1, 2), keepdims=True) > 0, delays, np.nan)[:, :, None]
    np.savez(listed(f"{kind}.npz", options, f"{kind}.npy"), a=a, tau=tau)

rows = "--axes channel*subcarrier:5*rx:2,tx"
np.savetxt(listed("spaces.txt", rows), h.reshape(-1, 8), header="channels")
np.savetxt(listed("commas.txt.gz", rows), h.reshape(-1, 8), delimiter=",")
np.savetxt(listed("parts.txt", "--axes channel*subcarrier:5*rx:2,tx*part"), parts.reshape(-1, 16), delimiter="\t")
pd.DataFrame(h.reshape(-1, 8)).to_csv(listed("labelled.csv", rows))
pd.DataFrame(h.reshape(-1, 8)).to_csv(listed("numbered.csv", rows), index=False, sep=";")
shown = [
    "   ".join(f"{z.real:.1f} {'+-'[int(z.imag < 0)]} {abs(z.imag):.1f}i" for z in row) for row in h.reshape(-1, 8)
]
pathlib.Path(listed("shown.txt", rows)).write_text("H =\n\n" + "\n".join(shown))

n, k, rx, tx = np.indices(h.shape).reshape(4, -1)
z = h.ravel()
tables = [
    {"Realization": n + 1, "Tone Index": k + 1, "RxAnt": rx + 1, "TxAnt": tx + 1, "I": z.real, "Q": z.imag},
    {"sample": n, "Frequency (GHz)": 28 + k / 8, "user": rx, "antenna": tx, "H": z},
    {"channel": n, "k": k - 2 + (k > 1), "rx": rx, "tx": tx, "abs": abs(z), "angle": np.angle(z, deg=True)},
    {"n": n, "k": k, "rx": rx, "tx": tx, "Mag [dB]": 20 * np.log10(abs(z) + 1e-99), "Phase [°]": np.angle(z, True)},
]
for number, table in enumerate(tables):
    pd.DataFrame(table).to_csv(listed(f"table{number}.csv"), index=False, encoding="cp1252", sep=";", decimal=",")
units = pd.DataFrame(tables[3]).to_csv(index=False, header=False)
pathlib.Path(listed("units.csv")).write_text("測定\nn,k,rx,tx,magnitude,phase\n,,,,dB,deg\n" + units, "shift_jis")
pathlib.Path("list.txt").write_text("\n".join(lines))
