# The setting of the study "users" at 10 dB, on enough channels to stand for all of them.
title: A population of channels with four users
objective: sum-rate
scenario: {users: 4, subcarriers: 32}
test: {channels: 10000, seed: 4}
series: [mannet, mo-altmin, pe-altmin, omp, rate-ascent, submannet]
