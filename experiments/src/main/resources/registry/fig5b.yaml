# The sub-connected designs over Fig. 5(a)'s SNRs.
extends: fig5a
label: Fig. 5(b)
title: Spectral efficiency against SNR, sub-connected
caption: >-
  Sub-connected (SC) designs are dashed, beside fully connected MO-AltMin. The ManNet family ends with
  water-filling, and MO-AltMin and SDR-AltMin with least squares.
section: paper
order: 61

series: [dbf, mo-altmin, sc-heuristic, sc-strongest, submannet, sc-fixed, sdr-altmin]

# The paper rounds these shares to whole percents, so each stands for the range that rounds to it.
claims:
  - text: The unfolded sub-connected designs reach 90 to 93% of MO-AltMin at 10 dB.
    <<: &se {metric: se, at: 10, source: paper-text}
    ratios: [sc-heuristic / mo-altmin, sc-strongest / mo-altmin, submannet / mo-altmin, sc-fixed / mo-altmin]
    equals: [0.895, 0.935]
    channels: 100
  - text: SDR-AltMin reaches 70% of MO-AltMin at 10 dB.
    <<: *se
    ratios: sdr-altmin / mo-altmin
    equals: [0.695, 0.705]
    channels: 100
    cause: >-
      Our sample is not the cause, since 2,000 channels of test seed 2 give 74.2 ± 0.6%. Here SDR-AltMin solves its
      relaxation in closed form, where the paper ran a generic solver. Whether that explains the gap is not known.
  - text: The heuristic is the best sub-connected design at 10 dB.
    <<: *se
    ratios: [sc-heuristic / sc-strongest, sc-heuristic / submannet, sc-heuristic / sc-fixed]
    above: 1
  - text: The other sub-connected designs from ManNet are above subManNet at 10 dB.
    <<: *se
    ratios: [sc-strongest / submannet, sc-fixed / submannet]
    above: 1
  - text: Dynamic connections are above fixed ones at 10 dB.
    <<: *se
    ratios: sc-strongest / sc-fixed
    above: 1
  - text: Every unfolded sub-connected design is above SDR-AltMin at 10 dB.
    <<: *se
    ratios: [sc-heuristic / sdr-altmin, sc-strongest / sdr-altmin, submannet / sdr-altmin, sc-fixed / sdr-altmin]
    above: 1
