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
