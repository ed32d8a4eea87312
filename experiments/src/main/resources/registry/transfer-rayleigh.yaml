extends: transfer
label: Transfer, Rayleigh
title: Trained on each channel model, and tested on Rayleigh channels
order: 59
channel_model: rayleigh
plot: {reference: mannet-rayleigh}
