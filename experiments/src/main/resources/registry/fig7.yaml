# Operation counts of the very runs of Fig. 6.
extends: fig6
label: Fig. 7
title: Operations against the number of antennas
caption: >-
  The first panel evaluates the paper's expressions at the measured iteration counts; the paper has none for
  PGA or the fully digital design. The second counts the real additions and multiplications performed from H
  to the precoders. The expressions count complex operations, and leave out the target's SVD and a factor
  N_{t} in the cost of Z; AO's assumes N_{t} × N_{t} matrices, which are not formed here.
section: paper
order: 80

plot: {kind: operations}

claims:
  - text: MO-AltMin takes over 6 times ManNet's operations at N_{t} = 128, by the paper's formulas.
    metric: flops_formula
    <<: &sixfold
      ratios: mo-altmin / mannet
      at: 128
      above: 6
      source: paper-text
      cause: >-
        The ratio grows with MO-AltMin's iterations, which Table I gives. Here its line search starts from the
        second-order step; the paper reports 500 iterations.
  - text: MO-AltMin takes over 6 times ManNet's operations at N_{t} = 128, as counted.
    metric: flops_counted
    <<: *sixfold
