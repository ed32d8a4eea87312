# The fully connected designs, each with the digital stage that the paper gives it.
label: Fig. 5(a)
title: Spectral efficiency against SNR, fully connected
caption: >-
  As in the paper, ManNet and AO end with water-filling, MO-AltMin and OMP with least squares, and PGA with
  its own digital steps. The optimum is fully digital beamforming on the same channels.
section: paper
order: 60

sweep:
  key: scenario.snr_db
  values: {from: -10, to: 20, step: 5}

series: [dbf, mannet, mannet-1, mo-altmin, ao, pga, omp]

# The paper's statements, as ratios of means. docs/reviewing.md gives the rule that judges them.
claims:
  - {text: ManNet's share of the optimum at 10 dB., ratios: mannet / dbf, equals: 0.9095,
     <<: &share {metric: se, at: 10, channels: 100, source: paper-text}}
  - {text: MO-AltMin's share of the optimum at 10 dB., ratios: mo-altmin / dbf, equals: 0.9038, <<: *share}
  - {text: AO's share of the optimum at 10 dB., ratios: ao / dbf, equals: 0.8682, <<: *share}
  - text: Unfolded PGA's share of the optimum at 10 dB.
    <<: *share
    ratios: pga / dbf
    equals: 0.8316
    cause: &pga >-
      The paper does not give PGA's start or step sizes. Here it starts from water-filling, and its steps are
      normalised and learned.
  - {text: OMP's share of the optimum at 10 dB., ratios: omp / dbf, equals: 0.8182, <<: *share}
  - text: ManNet with one iteration is above OMP at 10 dB.
    metric: se
    ratios: mannet-1 / omp
    at: 10
    above: 1
    source: paper-text
  - text: ManNet with one iteration is above unfolded PGA at 10 dB.
    metric: se
    ratios: mannet-1 / pga
    at: 10
    above: 1
    source: paper-text
    cause: *pga
