extends: phase-bits
label: Bandwidth
title: Spectral efficiency against the bandwidth
caption: >-
  A wider band squints the beams more, and one analog precoder must serve all of it. The SNR is per subcarrier,
  and the networks are trained for each bandwidth.
order: 22

sweep:
  key: scenario.bandwidth_hz
  values: [1 GHz, 15 GHz, 30 GHz, 45 GHz, 60 GHz]
