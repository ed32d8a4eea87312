"""Writes paths in DeepMIMO's form, and the channels that DeepMIMO 4.0.5 itself builds from them.

Run it in this folder, with the package `deepmimo` installed.
"""

import deepmimo
import numpy as np

RECEIVERS, PATHS, SUBCARRIERS, BANDWIDTH_HZ = 3, 27, 6, 20e6

rng = np.random.default_rng(1)
ranges = {
    "power": (-100, -80),
    "phase": (-180, 180),
    "delay": (20e-9, 280e-9),
    "aod_az": (-180, 180),
    "aod_el": (40, 140),
    "aoa_az": (-180, 180),
    "aoa_el": (40, 140),
}
paths = {name: rng.uniform(low, high, (RECEIVERS, PATHS)) for name, (low, high) in ranges.items()}
# The first receiver has two paths. The second has four, of which one comes after the symbol's 300 ns.
# The third has more than DeepMIMO uses.
for matrix in paths.values():
    matrix[0, 2:] = matrix[1, 4:] = np.nan
paths["delay"][1, 1] = 310e-9
np.savez_compressed("paths.npz", **paths)

params = deepmimo.ChannelParameters()
params.bs_antenna.shape = [4, 2]
params.ue_antenna.shape = [2, 3]
params.ofdm.bandwidth = BANDWIDTH_HZ
params.ofdm.subcarriers = SUBCARRIERS
params.ofdm.selected_subcarriers = np.arange(SUBCARRIERS)
# Doppler shifts of zero spare it the scene, which it would search for moving objects.
params.doppler = 1
at_rest = {"rx_pos": np.zeros((RECEIVERS, 3)), "tx_pos": np.zeros((1, 3)), "doppler": np.zeros((RECEIVERS, PATHS))}
np.save("channels.npy", deepmimo.Dataset(paths | at_rest).compute_channels(params))
