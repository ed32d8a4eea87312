# Liang, Xu and Dong, "Low-Complexity Hybrid Precoding in Massive Multiuser MIMO Systems" (2014). No claimed value is
# from that paper. The fully digital one is exact at equal powers, and the others are from our own simulation, taken to
# be of 1,000 channels.
label: Liang 2014
title: Phased zero-forcing on Rayleigh channels
caption: >-
  One subcarrier, and zero-forcing after every design. The design is that of Liang, Xu and Dong (2014), but the claimed
  values are ours.
order: 63
objective: sum-rate
channel_model: rayleigh
scenario: {users: 4, subcarriers: 1}
test: {channels: 1000}
plot: {unranked: true}
sweep:
  key: scenario.snr_db
  values: [-20, -10, 0, 10]
series:
  dbf:
  phased-zf:
  phased-zf-2: {like: phased-zf, label: "Phased ZF, 2 bits", hardware: {phase_bits: 2}, color: "#AA4499", dashed: true}
  phased-zf-1: {like: phased-zf, label: "Phased ZF, 1 bit", hardware: {phase_bits: 1}, color: "#332288", dashed: true}
  rate-ascent:
quick:
  scenario: {subcarriers: 1}
claims:
  - {text: Fully digital zero-forcing., means: dbf, equals: 20.02,
     <<: &check {metric: se, at: 0, channels: 1000, source: own-model}}
  - {text: Phased zero-forcing., means: phased-zf, equals: 18.65, <<: *check}
  - {text: The same with 2 phase bits., means: phased-zf-2, equals: 17.46, <<: *check}
  - {text: The same with 1 phase bit., means: phased-zf-1, equals: 13.59, <<: *check}
