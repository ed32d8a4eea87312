# Two designs that climb the SE itself, against the best of the paper's.
label: Beyond the paper
title: Rate ascent and joint sub-connected design
caption: >-
  All series end with water-filling. The variants' settings were chosen on the channels of test seed 77, and
  these are others. The fast setting of rate ascent has one start and few steps.
order: 10

test: {channels: 1000, seed: 2}
plot: {reference: mannet, timed: true}

series:
  mannet:
  mo-altmin-wf:     {like: mo-altmin, label: "MO-AltMin, water-filling", digital: water-filling}
  pe-altmin-wf:     {like: pe-altmin, label: "PE-AltMin, water-filling", digital: water-filling}
  rate-ascent:
  rate-ascent-fast: {like: rate-ascent, label: "Rate ascent, fast", color: "#44AA99", marker: diamond,
                     options: {starts: 1, jumps: 6, evaluations: 8}}
  sc-heuristic:
  joint-sc:
