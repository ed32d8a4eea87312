# The same channels with only the transmitter hybrid, which shows how much of each gap is the receiver's.
extends: yu2016
label: Yu 2016, digital receiver
title: Narrowband clustered channels, with a fully digital receiver
caption: The channels of the narrowband comparison at 0 dB. Only the transmitter is hybrid.
order: 41
objective: link
scenario: {rx_chains: }
sweep:
claims:
  - {text: PE-AltMin's gap to the optimum with a digital receiver., differences: dbf - pe-altmin, equals: 0.652,
     <<: &check {metric: se, channels: 1000, source: authors-code}}
  - {text: MO-AltMin's gap to the optimum with a digital receiver., differences: dbf - mo-altmin, equals: 0.657,
     <<: *check, channels: 111}
  - {text: OMP's gap to the optimum with a digital receiver., differences: dbf - omp, equals: 2.95, <<: *check}
