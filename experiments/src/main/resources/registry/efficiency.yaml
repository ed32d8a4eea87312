label: Efficiency
title: Energy efficiency against spectral efficiency, for every architecture
caption: >-
  Up and to the right is better, and the frontier joins the designs that nothing beats in both.
  Only the designs with delay lines move from one frontier to the next, as a delay line
  draws more.
order: 54
also: [efficiency-large]
plot: {frontier: ee, unranked: true}
sweep:
  key: hardware.power_mw.delay_line
  values: [10, 100, 600]
  scale: log
series:
  dbf:
  mannet:
  rate-ascent:
  submannet:
  joint-sc:
  sc-fixed:
  sdr-altmin:
  delay-ascent-2:  {like: delay-ascent, label: "Delay ascent, 2 lines", hardware: {delay_lines: 2}, marker: triangle,
                    color: "#6699CC"}
  delay-ascent-4:  {like: delay-ascent, label: "Delay ascent, 4 lines", hardware: {delay_lines: 4}, marker: square,
                    color: "#0077BB"}
  delay-ascent:    {label: "Delay ascent, 8 lines"}
  delay-ascent-16: {like: delay-ascent, label: "Delay ascent, 16 lines", hardware: {delay_lines: 16}, marker: pentagon,
                    color: "#CC6677"}
