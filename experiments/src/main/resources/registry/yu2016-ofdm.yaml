# Yu et al.'s OFDM comparison, at the one point for which their released code was run.
extends: yu2016
label: Yu 2016, OFDM
title: Clustered channels over 128 subcarriers, with a hybrid receiver
caption: >-
  Each cluster arrives one sample after the last, and there is no beam squint. One analog precoder and one analog
  combiner serve the whole band. These channels are 18 times the size of the first paper's, so ManNet is trained on
  fewer of them, for more epochs.
order: 42
scenario: {subcarriers: 128, rf_chains: 5, rx_chains: 5, streams: 4}
test: {channels: 64}
training: {channels: 100, epochs: 210}
sweep:
series: [dbf, mo-altmin, pe-altmin, omp, mo-altmin-wf, mannet, rate-ascent]
quick:
  scenario: {subcarriers: 8}
claims:
  - {text: The optimum over OFDM., means: dbf, equals: 30.96,
     <<: &check {metric: se, channels: 64, source: authors-code}}
  - {text: PE-AltMin over OFDM., means: pe-altmin, equals: 28.64, <<: *check}
  - {text: OMP over OFDM., means: omp, equals: 27.00, <<: *check}
