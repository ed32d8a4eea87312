# What each part of ManNet contributes: one change at a time from the paper's settings.
label: Ablation
title: ManNet with one thing changed
caption: >-
  The untrained network has w_{1} = 0 and w_{2} = −0.01 throughout. The released code's options are batch
  normalisation, t = 0.5 and a per-subcarrier OMP start. Each training seed draws its own training channels,
  initial weights and batches, so those rows show how much of any difference is chance.
section: audit
order: 20

plot: {reference: mannet, unranked: true}

series:
  mannet:
  mannet-untrained: {like: mannet, label: "Untrained, constant weights",
                     training: {epochs: 0, initial_w2: -0.01, initial_deviation: 0}}
  mannet-released:  {like: mannet, label: Released code's options,
                     training: {batch_norm: true, t: 0.5, start: omp}, options: {start: omp}}
  mannet-tanh:      {like: mannet, label: "tanh for ψ_{t}", training: {activation: tanh}}
  mannet-layers2:   {like: mannet, label: 2 layers, training: {layers: 2}}
  mannet-layers4:   {like: mannet, label: 4 layers, training: {layers: 4}}
  mannet-1:
  mannet-3:         {like: mannet, label: 3 iterations, options: {iterations: 3}}
  mannet-30:        {like: mannet, label: 30 iterations, options: {iterations: 30}}
  # A learning rate does not carry over between optimisers. Each of these has the lowest final training
  # loss among 0.001, 0.01 and 0.1.
  mannet-adagrad:   {like: mannet, label: AdaGrad, training: {optimiser: adagrad, learning_rate: 0.1}}
  mannet-momentum:  {like: mannet, label: SGD with momentum, training: {optimiser: momentum, learning_rate: 0.01}}
  mannet-seed2:     {like: mannet, label: Training seed 2, training: {seed: 2}}
  mannet-seed3:     {like: mannet, label: Training seed 3, training: {seed: 3}}
  mannet-seed4:     {like: mannet, label: Training seed 4, training: {seed: 4}}
  mannet-seed5:     {like: mannet, label: Training seed 5, training: {seed: 5}}
