label: Squint, pictured
title: Where one beam points, frequency by frequency
caption: >-
  Each row of a picture is one frequency, and dark is where the array sends its power. The receiver stands on the dashed
  line. Phase shifters aim right only in the middle of the band, so the other frequencies miss it: that is beam squint.
  The best that they can do is to smear the beam, which weakens it. Delay lines keep every frequency on target.
order: 49
plot: {kind: beams}
scenario: {tx_antennas: 256, tx_vertical: 1, rx_antennas: 1, rf_chains: 1, streams: 1, paths: 1}
test: {channels: 1}
series:
  aimed: {algorithm: omp, options: {dictionary: centre-subcarrier}, label: "Phase shifters, aimed"}
  rate-ascent: {label: "Phase shifters, optimised"}
  delay-phase: {label: 4 delay lines, hardware: {delay_lines: 4}}
  delay-phase-16: {like: delay-phase, label: 16 delay lines, hardware: {delay_lines: 16}}
quick:
  scenario: {tx_antennas: 64}
  test: {channels: 1}
