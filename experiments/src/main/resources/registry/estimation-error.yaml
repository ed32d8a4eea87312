extends: phase-bits
label: Estimation error
title: Spectral efficiency against the channel estimate's error
caption: >-
  Every design is made from a noisy estimate and scored on the true channel; the optimum knows the true one. An
  estimate has no paths, so OMP uses its DFT codebook. The networks are trained on exact channels.
order: 21

sweep:
  key: hardware.estimation_error_db
  values: {from: -20, to: 20, step: 5}
