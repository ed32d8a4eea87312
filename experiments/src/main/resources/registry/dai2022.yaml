# Dai, Tan, Chen and Poor, "Delay-Phase Precoding for Wideband THz Massive MIMO" (2022). The claimed shares are what the
# authors' released code gives, in whole percent. Its number of channels is not known, and is taken to be 100.
label: Dai 2022
title: Delay-phase precoding in its authors' setting
caption: >-
  Linear arrays, with a chain and a stream for each path. Their code scales gains, power and SNR differently, so only
  shares of the optimum can be compared.
order: 53
scenario: {tx_antennas: 256, tx_vertical: 1, rx_antennas: 4, rf_chains: 4, streams: 4}
hardware: {max_delay_s: 430 ps}     # enough for any direction
plot: {unranked: true}
sweep:
  key: hardware.delay_lines
  values: [1, 4, 8, 16, 32]
series: [dbf, rate-ascent, delay-phase, delay-ascent]
quick:
  sweep: {values: [1, 8]}
claims:
  - text: The share with 1 line.
    at: 1
    equals: [0.545, 0.555]
    <<: &share
      metric: se
      ratios: delay-phase / dbf
      channels: 100
      cause: >-
        Our paths have a random elevation too, which brings them nearer to a linear array's broadside, where beams
        squint less.
  - {text: The share with 4 lines., at: 4, equals: [0.805, 0.815], <<: *share}
  - {text: The share with 8 lines., at: 8, equals: [0.935, 0.945], <<: *share}
  - {text: The share with 16 lines., at: 16, equals: [0.975, 0.985], <<: *share}
  - {text: The share with 32 lines., at: 32, equals: [0.985, 0.995], <<: *share}
