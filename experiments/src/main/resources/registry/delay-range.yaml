label: Delay range
title: How long the delays of an array of 512 must be
caption: A beam along this array's rows needs 200 ps, and most beams need far less.
order: 52
scenario: {tx_antennas: 512}
hardware: {delay_lines: 16}
plot: {reference: rate-ascent, unranked: true}
sweep:
  key: hardware.max_delay_s
  values: [0, 25 ps, 50 ps, 100 ps, 200 ps, 340 ps]
series:
  dbf:
  rate-ascent:
  delay-phase:
  delay-phase-best:
  delay-ascent:
  delay-ascent-stepped: {like: delay-ascent, label: "Delay ascent, steps of 25 ps", hardware: {delay_step_s: 25 ps},
                         dashed: true}
quick:
  sweep: {values: [0, 25 ps]}
