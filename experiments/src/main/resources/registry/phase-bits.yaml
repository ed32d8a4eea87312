# Real hardware, on request. The other three studies of this kind extend this one.
label: Phase bits
title: Spectral efficiency against the phase shifters' resolution
caption: >-
  Each design's phases are rounded to the nearest level, and its digital stage then works on the rounded precoder.
order: 20

plot: {unranked: true}
sweep:
  key: hardware.phase_bits
  values: [1, 2, 3, 4, 5, 6]

series: [dbf, mannet, mo-altmin, omp, rate-ascent, sc-heuristic, submannet, joint-sc]
