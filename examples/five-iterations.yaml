# Fig. 5(a) with one more series. The others are reused from the store.
extends: fig5a
title: ManNet with five iterations

series:
  five:
    label: ManNet, 5 iterations
    algorithm: mannet
    options: {iterations: 5}
