"""Writes native.npy's channels in further layouts, and a table of paths with its channels. Needs SciPy and h5py."""

import h5py
import numpy as np
import scipy.io

h = np.load("native.npy")
np.save("big-endian.npy", h.astype(">c16"))
np.save("uplink.npy", h.swapaxes(2, 3))
np.savez_compressed("two-parts.npz", re=h.real, im=h.imag, other=h[:1])
np.save("pickled.npy", np.array([{}], dtype=object), allow_pickle=True)
untidy = np.insert(h, 1, 0, axis=0) * 1e-6
np.save("with-zero.npy", untidy)
untidy[2, 5, 1, 7] = np.nan
np.save("with-nan.npy", untidy.astype("c8"))
scipy.io.savemat("narrowband-struct.mat", {"c": {"coeff": h[0, 0], "name": "one"}})
with h5py.File("chunked.h5", "w") as file:
    file.create_dataset("run/h", data=h, chunks=(2, 3, 2, 5), compression="gzip", shuffle=True)
    file.create_dataset("run/plain", data=h.astype(">c8"))

rng = np.random.default_rng(0)
offsets = 2e9 * (2 * np.arange(4) + 1 - 4) / 8
channels = np.zeros((2, 4, 2, 8), complex)
with open("paths.csv", "w") as table:
    table.write("channel,gain_db,phase_deg,delay_s,tx_azimuth_deg,tx_zenith_deg,rx_azimuth_deg,rx_zenith_deg\n")
    for place, label in ((0, 3), (0, 3), (1, 9)):
        gain, phase, *angles = np.round(rng.uniform([-6, -180, -180, 0, -180, 0], [0, 180, 180, 180, 180, 180]), 2)
        delay = round(rng.uniform(1, 9), 2) * 1e-9
        table.write(",".join(map(str, [label, gain, phase, f"{delay:.3g}", *angles])) + "\n")
        for k, offset in enumerate(offsets):

            def response(across, up, azimuth, zenith, offset=offset):
                columns, rows = np.divmod(np.arange(across * up), up)
                azimuth, zenith = np.radians([azimuth, zenith])
                return np.exp(
                    1j
                    * np.pi
                    * (1 + offset / 28e9)
                    * (columns * np.sin(azimuth) * np.sin(zenith) + rows * np.cos(zenith))
                )

            weight = 10 ** (gain / 20) * np.exp(1j * (np.radians(phase) - 2 * np.pi * delay * offset))
            channels[place, k] += weight * np.outer(response(2, 1, *angles[2:]), response(4, 2, *angles[:2]).conj())
    table.write("5,nan,nan,nan,nan,nan,nan,nan\n9,,,,,,,\n")
np.save("paths.npy", channels)
