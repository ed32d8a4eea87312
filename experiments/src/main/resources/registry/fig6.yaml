# Every series against the array's size. Each size has its own trained models.
label: Fig. 6
title: Spectral efficiency against the number of antennas
caption: >-
  Fully connected designs are solid and sub-connected (SC) ones dashed. The networks are trained for each
  size, and every size sees the same propagation paths.
section: paper
order: 70

sweep:
  key: scenario.tx_antennas
  values: [16, 32, 64, 128]

series: [dbf, mannet, mannet-1, mo-altmin, ao, pga, omp,
         sc-heuristic, sc-strongest, submannet, sc-fixed, sdr-altmin]

quick:
  sweep: {values: [8, 16, 32]}

claims:
  - text: ManNet is above MO-AltMin at every N_{t}, each with the paper's digital stage.
    metric: se
    ratios: mannet / mo-altmin
    above: 1
    source: paper-text
  - text: Dynamic connections gain more over fixed ones at N_{t} = 16 than at 128.
    metric: se
    ratios: [sc-heuristic / sc-fixed, sc-strongest / sc-fixed]
    at: 16
    minus_at: 128
    above: 0
    source: paper-text
