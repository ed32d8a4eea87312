# The paper's complexity table, with values. The runs are those of Fig. 5 at 10 dB.
label: Table I
title: Computational complexity
caption: >-
  The paper's orders of growth, and the mean cost of one design. "By formula" evaluates the paper's full
  expressions at the measured iteration counts. "Counted" is every real addition and multiplication from
  H to the precoders. An iteration is a layer (ManNet family), a gradient step (MO-AltMin), a phase update
  (AO) or an alternation (SDR-AltMin). I_{AO} counts sweeps over all phases, and S the subcarriers tried.
section: paper
order: 30

plot: {kind: complexity}

series:
  mannet:       {note: "I_{net} O(N_{t}K + N_{t} + K)"}
  mo-altmin:    {note: "I_{out} O(N_{t}K) + I_{out} I_{in} O(N_{t} + K)"}
  ao:           {note: "O(N_{t}K) + I_{AO} O(N_{t}^{2})"}
  omp:          {note: "O(N_{t}K + N_{t})"}
  sc-heuristic: {note: "I_{net} O(N_{t}K + N_{t} + K) + 2S O(N_{t})"}
  submannet:    {note: "I_{net} O(N_{t}K + N_{t} + K)"}
  sdr-altmin:   {note: "I_{SDR} O(N_{t}K + K)"}
