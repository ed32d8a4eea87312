# Sizes far beyond the paper's. The series differ in K, so they do not share their channels.
extends: scale-loss
label: Scale
title: Spectral efficiency and run time on large arrays
caption: >-
  On the logarithmic panel, time in proportion to the number of antennas is a straight line. The arrays keep four
  rows, so a larger one is wider and squints more.
order: 30

plot: {kind: se, timed: true, unranked: true}
sweep:
  key: scenario.tx_antennas
  values: [128, 256, 512, 1024]

series:
  mannet:         {label: "ManNet, K = 1024"}
  submannet:      {label: "subManNet, K = 1024"}
  mo-altmin:      {label: "MO-AltMin, K = 1024"}
  mannet-k128:    {like: mannet, label: "ManNet, K = 128", color: "#E69F00", marker: triangle,
                   scenario: {subcarriers: 128}}
  submannet-k128: {like: submannet, label: "subManNet, K = 128", color: "#56B4E9", marker: triangle,
                   scenario: {subcarriers: 128}}

quick:
  sweep: {values: [16, 32]}
