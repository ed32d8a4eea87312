# Yu, Shen, Zhang and Letaief, "Alternating Minimization Algorithms for Hybrid Precoding in Millimeter Wave MIMO
# Systems" (2016): the narrowband comparison. The claimed values are what the authors' released code gives under
# Octave, not readings from their printed figures. That code's optimum has equal powers, and ours is water-filled.
label: Yu 2016
title: Narrowband clustered channels, with a hybrid receiver
caption: >-
  The setting of Yu, Shen, Zhang and Letaief (2016), with square arrays at both ends. Each design also makes the
  receiver's combiner. Their four designs end with least squares, and SDR-AltMin has sub-arrays at both ends.
  ManNet, rate ascent and the second MO-AltMin end with water-filling.
order: 40
also: [yu2016-digital, yu2016-ofdm]
channel_model: {name: clustered, squint: false}
objective: hybrid-receiver
scenario: {tx_antennas: 144, tx_vertical: 12, rx_antennas: 36, rx_vertical: 6, subcarriers: 1,
           rf_chains: 3, rx_chains: 3, streams: 3, snr_db: 0}
test: {channels: 1000}
plot: {reference: mannet}
sweep:
  key: scenario.snr_db
  values: [-30, -20, -10, 0]
series:
  dbf:
  mo-altmin:
  pe-altmin:
  omp:
  sdr-altmin:
  mo-altmin-wf: {like: mo-altmin, label: "MO-AltMin, water-filling", color: "#332288", marker: diamond,
                 digital: water-filling}
  mannet:
  rate-ascent:
quick:
  scenario: {tx_antennas: 36, tx_vertical: 6, rx_antennas: 9, rx_vertical: 3, subcarriers: 1}
claims:
  - {text: The optimum at −10 dB., means: dbf, equals: 15.70,
     <<: &low {metric: se, at: -10, channels: 1000, source: authors-code}}
  - {text: The optimum at 0 dB., means: dbf, equals: 25.55,
     <<: &high {metric: se, at: 0, channels: 1000, source: authors-code}}
  - {text: PE-AltMin at −10 dB., means: pe-altmin, equals: 14.73, <<: *low}
  - {text: PE-AltMin at 0 dB., means: pe-altmin, equals: 24.54, <<: *high}
  - {text: PE-AltMin's gap to the optimum at 0 dB., differences: dbf - pe-altmin, equals: 1.006, <<: *high}
  # Their MO-AltMin was run on only 111 channels, whose optimum is about 0.2 below that of the 1,000. So only its gap
  # to the optimum can be compared, and not its SE.
  - {text: MO-AltMin's gap to the optimum at 0 dB., differences: dbf - mo-altmin, equals: 1.02, <<: *high,
     channels: 111}
  - {text: OMP at −10 dB., means: omp, equals: 11.83, <<: *low}
  - {text: OMP at 0 dB., means: omp, equals: 20.97, <<: *high,
     cause: &sample "This looks like sampling error. On 10,000 other channels OMP's gap to the optimum is 4.49 ± 0.04,
       which is within the allowance of the claimed 4.58."}
  - {text: OMP's gap to the optimum at 0 dB., differences: dbf - omp, equals: 4.58, <<: *high, cause: *sample}
  - {text: SDR-AltMin at −10 dB., means: sdr-altmin, equals: 7.60, <<: *low}
  - {text: SDR-AltMin at 0 dB., means: sdr-altmin, equals: 14.80, <<: *high}
  - {text: SDR-AltMin's gap to the optimum at 0 dB., differences: dbf - sdr-altmin, equals: 10.75, <<: *high}
