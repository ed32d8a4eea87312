extends: phase-bits
label: RF chains
title: Spectral efficiency against the number of RF chains
caption: >-
  The streams stay the same, so further chains can only follow the target across the band more closely. The
  networks are trained for each number.
order: 23

sweep:
  key: scenario.rf_chains
  values: [2, 4, 8]
