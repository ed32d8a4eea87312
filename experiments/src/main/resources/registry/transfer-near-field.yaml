extends: transfer
label: Transfer, near field
title: Trained on each channel model, and tested on the near field
order: 59
channel_model: near-field
plot: {reference: mannet-near-field}
