# SE of each design's iterate, completed by its own digital stage.
label: Fig. 4(a)
title: Convergence at 10 dB
caption: >-
  An iteration is a layer (ManNet, subManNet), a gradient step (MO-AltMin), a phase update (AO) or an
  alternation (SDR-AltMin), so iterations differ in cost. A network's precoder changes after every L layers.
  The second panel has a logarithmic axis, and leaves out the lowest values.
section: paper
order: 50

plot: {kind: convergence}
sweep:
  key: iteration
  values:                 # every iteration while the networks run, then every tenth
    - {from: 0, to: 70, step: 1}
    - {from: 80, to: 500, step: 10}

series: [dbf, mannet, mo-altmin, ao, omp, submannet, sdr-altmin]
