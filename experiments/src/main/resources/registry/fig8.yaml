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

claims:
  - text: ManNet is over 1,000 times faster than MO-AltMin at N_{t} = 128.
    metric: time_s
    ratios: mo-altmin / mannet
    at: 128
    above: 1000
    source: paper-text
    cause: >-
      Here both run in one language on the same kernels, and MO-AltMin works on Z and G as ManNet does, so its
      gradient steps do not grow with K. The authors' released MO-AltMin is MATLAB code, and their ManNet PyTorch.
