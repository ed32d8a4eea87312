# Fig. 4(a) at a higher SNR.
extends: fig4a
label: Fig. 4(b)
title: Convergence at 20 dB
section: paper
order: 51

scenario: {snr_db: 20}
