label: Squint
title: Beam squint on large arrays, with and without delay lines
caption: >-
  A wider array has narrower beams, and phase shifters can aim them at only one frequency. Delay lines keep the aim
  across the band. Delay-phase is told the true paths, and delay ascent sees only the channel.
order: 50
also: [squint-beams]
plot: {reference: rate-ascent, unranked: true}
sweep:
  key: scenario.tx_antennas
  values: [64, 128, 256, 512, 1024]
series:
  dbf:
  mannet:
  rate-ascent:
  delay-phase:      {label: "Delay-phase, 8 lines"}
  delay-phase-best: {label: "Best paths, 8 lines"}
  delay-ascent:     {label: "Delay ascent, 8 lines"}
  delay-phase-16:   {like: delay-phase, label: "Delay-phase, 16 lines", <<: &more {hardware: {delay_lines: 16}, dashed: true}}
  delay-phase-best-16: {like: delay-phase-best, label: "Best paths, 16 lines", <<: *more}
  delay-ascent-16:  {like: delay-ascent, label: "Delay ascent, 16 lines", <<: *more}
quick:
  sweep: {values: [32, 64]}
claims:
  - {text: "Phases alone, climbed, at 128 antennas.", ratios: rate-ascent / dbf, equals: 0.918,
     <<: &small {metric: se, at: 128, channels: 100, source: own-model}}
  - {text: The strongest paths with 8 lines., ratios: delay-phase / dbf, equals: 0.910, <<: *small}
  - {text: The best paths with 8 lines., ratios: delay-phase-best / dbf, equals: 0.942, <<: *small}
  - {text: Phases and delays climbed together with 8 lines., ratios: delay-ascent / dbf, equals: 0.944, <<: *small}
  - {text: "Phases alone, climbed, at 512 antennas.", ratios: rate-ascent / dbf, equals: 0.828,
     <<: &large {metric: se, at: 512, channels: 30, source: own-model}}
  - {text: The strongest paths with 16 lines., ratios: delay-phase-16 / dbf, equals: 0.917, <<: *large}
  - {text: The best paths with 16 lines., ratios: delay-phase-best-16 / dbf, equals: 0.946, <<: *large}
  - {text: Phases and delays climbed together with 16 lines., ratios: delay-ascent-16 / dbf, equals: 0.947, <<: *large}
