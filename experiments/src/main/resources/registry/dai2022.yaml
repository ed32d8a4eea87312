# Dai, Tan, Chen and Poor, "Delay-Phase Precoding for Wideband THz Massive MIMO" (2022), in the setting of their released
# code: no elevation, and an SNR that amounts to 19 dB in our terms. That code also gives all streams equal power, and
# divides each precoder by its spectral norm, which leaves some power unused. No spec can ask for that, and it lowers a
# share by 1 to 3 points. So the code's shares are claimed only as lower bounds. They are known in whole percent, and
# each bound is the least value that rounds to it.
label: Dai 2022
title: Delay-phase precoding on its authors' channels
caption: >-
  Linear arrays, with a chain and a stream for each path, at the authors' angles and SNR. Here every design is
  water-filled and uses the full power. The authors' code does neither, so its shares are only lower bounds for these.
order: 53
channel_model: {name: sparse, elevation: false}
scenario: {tx_antennas: 256, tx_vertical: 1, rx_antennas: 4, rf_chains: 4, streams: 4, snr_db: 19}
hardware: {max_delay_s: 430 ps}     # enough for any direction
plot: {unranked: true}
sweep:
  key: hardware.delay_lines
  values: [1, 4, 8, 16, 32]
series: [dbf, rate-ascent, delay-phase, delay-ascent]
quick:
  sweep: {values: [1, 8]}
claims:
  - {text: Delay-phase reaches at least its authors' share with 1 line., at: 1, above: 0.545,
     <<: &share {metric: se, ratios: delay-phase / dbf, source: authors-code}}
  - {text: Delay-phase reaches at least its authors' share with 4 lines., at: 4, above: 0.805, <<: *share}
  - {text: Delay-phase reaches at least its authors' share with 8 lines., at: 8, above: 0.935, <<: *share}
  - {text: Delay-phase reaches at least its authors' share with 16 lines., at: 16, above: 0.975, <<: *share}
  - {text: Delay-phase reaches at least its authors' share with 32 lines., at: 32, above: 0.985, <<: *share}
