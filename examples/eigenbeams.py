"""Designs analog precoders in NumPy: the phases of the top eigenvectors of each channel's covariance.

Usage: python eigenbeams.py CHANNELS.npz PRECODERS.npz
"""

import sys

import numpy as np

data = np.load(sys.argv[1])
channels = data["seen"]  # [n, K, Nr, Nt]: the test channels as a design gets them, with any estimation error.
chains = int(data["rf_chains"][0])

rows = channels.reshape(len(channels), -1, channels.shape[-1])
_, vectors = np.linalg.eigh(rows.conj().swapaxes(1, 2) @ rows)
analog = np.exp(1j * np.angle(vectors[:, :, -chains:]))  # [n, Nt, NRF]
np.savez(sys.argv[2], analog=analog, channel_hash=data["channel_hash"])
