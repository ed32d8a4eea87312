title: One design on ideal phase shifters and on NAME
sweep: {key: hardware.phase_range_deg, values: [90, 180, 270, 360], label: Phase range (degrees)}
series:
  pe-altmin: {}
  NAME: {algorithm: pe-altmin, architecture: NAME}
