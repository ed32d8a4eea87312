# Training at the largest size of the study "scale", which extends this file. Both need a 4 GB heap.
label: Scale, training
title: Training loss at the largest size
caption: Fewer channels than the paper's are used, in smaller batches and with a larger learning rate.
order: 31

scenario: {tx_antennas: 1024, subcarriers: 1024}
test: {channels: 20}
training: {channels: 30, batch_size: 10, epochs: 60, learning_rate: 0.0005}
plot: {kind: loss}

series: [mannet, submannet]
