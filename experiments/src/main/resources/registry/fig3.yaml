# Training loss, with and without alternation within each batch.
label: Fig. 3
title: Training loss
caption: >-
  The loss of each batch's first inner iteration (faint), and its mean over windows of batches (bold), for
  1 and 3 inner iterations.
section: paper
order: 40

scenario: {tx_antennas: 64}
training: {epochs: 60}
plot: {kind: loss}

series:
  mannet:           {label: "ManNet, 3 inner iterations"}
  mannet-inner1:    {label: "ManNet, 1 inner iteration", color: "#E69F00", marker: triangle,
                     algorithm: mannet, training: {inner_iterations: 1}}
  submannet:        {label: "subManNet, 3 inner iterations"}
  submannet-inner1: {label: "subManNet, 1 inner iteration", color: "#56B4E9", marker: triangle, dashed: true,
                     algorithm: submannet, training: {inner_iterations: 1}}

quick:
  training: {epochs: 40, learning_rate: 0.001}

claims:
  # The paired samples are 20 windows of batches from one training seed, so the interval is only a guide.
  - text: Training converges faster with 3 inner iterations than with 1, so its mean loss is lower.
    metric: loss
    ratios: [mannet-inner1 / mannet, submannet-inner1 / submannet]
    above: 1
    source: paper-text
