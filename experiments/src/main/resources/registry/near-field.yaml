label: Near field
title: Which designs suffer as the user comes closer
caption: >-
  Every path starts at the same distance, and keeps its direction and gain from one distance to the next. This array's
  far field begins at 8 m. OMP and delay-phase steer plane waves toward the true directions.
order: 56
scenario: {tx_antennas: 512}
hardware: {delay_lines: 16}
channel_model: near-field
plot: {unranked: true}
sweep:
  key: channel_model.distance_m
  values: [0.1, 0.3, 1, 10]
  scale: log
series:
  dbf:
  mannet:
  mo-altmin: {digital: water-filling}
  omp: {digital: water-filling, options: {dictionary: centre-subcarrier}}
  rate-ascent:
  delay-phase:
  delay-phase-best:
  delay-ascent:
quick:
  sweep: {values: [0.01, 1]}
