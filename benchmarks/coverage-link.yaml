# The paper's setting, on enough channels to stand for all of them. No study uses this seed, and the kind of interval
# was chosen on another.
title: A population of the paper's channels
test: {channels: 10000, seed: 4}
series: [mannet, mo-altmin, pe-altmin, omp, rate-ascent, submannet]
