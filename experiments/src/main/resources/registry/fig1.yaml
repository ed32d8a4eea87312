# The networks' activation function, tabulated by the code that the layers call.
label: Fig. 1
title: The activation function
caption: ψ_{t}(x) is x/t, clipped to [−1, 1], so t sets its slope. The slope of tanh is fixed.
section: paper
order: 10

plot: {kind: activation}
sweep:
  key: x
  label: Input x
  values: {from: -3, to: 3, step: 0.05}

series:
  psi-01: {label: "ψ_{t}, t = 0.1", options: {t: 0.1}, color: "#D55E00", marker: circle}
  psi-05: {label: "ψ_{t}, t = 0.5", options: {t: 0.5}, color: "#0072B2", marker: square}
  psi-1:  {label: "ψ_{t}, t = 1", options: {t: 1}, color: "#009E73", marker: triangle}
  psi-2:  {label: "ψ_{t}, t = 2", options: {t: 2}, color: "#CC79A7", marker: diamond}
  tanh:   {label: tanh, options: {activation: tanh}, color: "#000000", marker: cross, dashed: true}
