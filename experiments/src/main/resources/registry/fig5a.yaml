# The fully connected designs, each with the digital stage that the paper gives it.
label: Fig. 5(a)
title: Spectral efficiency against SNR, fully connected
caption: >-
  As in the paper, ManNet and AO end with water-filling, MO-AltMin and OMP with least squares, and PGA with
  its own digital steps. The optimum is fully digital beamforming on the same channels.
section: paper
order: 60

sweep:
  key: scenario.snr_db
  values: {from: -10, to: 20, step: 5}

series: [dbf, mannet, mannet-1, mo-altmin, ao, pga, omp]
