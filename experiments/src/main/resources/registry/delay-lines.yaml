label: Delay lines
title: How many delay lines an array of 512 needs
caption: Rate ascent has phase shifters alone. One line cannot help, since it delays all antennas alike.
order: 51
also: [delay-range, dai2022]
scenario: {tx_antennas: 512}
plot: {reference: rate-ascent, unranked: true}
measures: [ee]
sweep:
  key: hardware.delay_lines
  values: [1, 2, 4, 8, 16, 32]
series: [dbf, rate-ascent, delay-phase, delay-phase-best, delay-ascent]
quick:
  sweep: {values: [1, 4, 16]}
claims:
  - {text: Phases and delays climbed together with 16 lines., metric: se, ratios: delay-ascent / dbf, at: 16,
     equals: 0.947, channels: 30, source: own-model}
