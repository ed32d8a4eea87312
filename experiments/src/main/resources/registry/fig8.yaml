# Run times of Fig. 6's designs, from a pass of their own.
extends: fig6
label: Fig. 8
title: Run time against the number of antennas
caption: >-
  Time from H to the precoders, with the target's SVD and without the SE evaluation, on one thread after
  warm-up. All designs share the same kernels. SDR-AltMin uses the closed form of its relaxation, where the
  paper ran a generic solver.
section: paper
order: 90

plot: {kind: time}
