extends: transfer
label: Transfer, clustered
title: Trained on each channel model, and tested on clustered channels
order: 59
channel_model: clustered
plot: {reference: mannet-clustered}
