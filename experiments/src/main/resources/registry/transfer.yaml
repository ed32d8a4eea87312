label: Transfer
title: Trained on each channel model, and tested on the paper's
caption: >-
  Every model is trained from the same seed, and only its training channels differ. The untrained designs show how much
  any training is worth: ManNet has w_{1} = 0 and w_{2} = −0.01 throughout, and PGA has steps of 1.
order: 58
also: [transfer-clustered, transfer-near-field, transfer-rayleigh]
test: {channels: 500}
plot: {reference: mannet-sparse, unranked: true}
series:
  dbf:
  mannet-sparse:      {like: mannet, label: "ManNet, from sparse", marker: circle,
                      trained_on: {channel_model: sparse}}
  mannet-clustered:   {like: mannet, label: "ManNet, from clustered", marker: square,
                      trained_on: {channel_model: clustered}}
  mannet-near-field:  {like: mannet, label: "ManNet, from near-field", marker: triangle,
                      trained_on: {channel_model: near-field}}
  mannet-rayleigh:    {like: mannet, label: "ManNet, from rayleigh", marker: diamond,
                      trained_on: {channel_model: rayleigh}}
  mannet-untrained:   {like: mannet, label: "ManNet, untrained", marker: cross,
                      training: {epochs: 0, initial_w2: -0.01, initial_deviation: 0}}
  pga-sparse:         {like: pga, label: "PGA, from sparse", marker: circle,
                      trained_on: {channel_model: sparse}}
  pga-clustered:      {like: pga, label: "PGA, from clustered", marker: square,
                      trained_on: {channel_model: clustered}}
  pga-near-field:     {like: pga, label: "PGA, from near-field", marker: triangle,
                      trained_on: {channel_model: near-field}}
  pga-rayleigh:       {like: pga, label: "PGA, from rayleigh", marker: diamond,
                      trained_on: {channel_model: rayleigh}}
  pga-untrained:      {like: pga, label: "PGA, untrained", marker: cross,
                      training: {step_epochs: 0}}
quick:
  scenario: {subcarriers: 8}
  test: {channels: 10}
