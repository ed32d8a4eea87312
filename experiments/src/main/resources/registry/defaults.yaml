# The settings that every spec starts from, bundled or a user's own: the paper's, with its gaps
# settled as docs/methods.md explains. docs/specs.md describes each key.

scenario:
  tx_antennas: 128
  tx_vertical: 4          # so the array is (Nt/4) x 4
  rx_antennas: 2
  rx_vertical: 1
  subcarriers: 128
  rf_chains: 2
  streams: 2
  paths: 4
  carrier_hz: 300 GHz
  bandwidth_hz: 30 GHz
  snr_db: 10

test:
  channels: 100
  seed: 1

# Only a series with "tune" uses these channels.
validation:
  channels: 100
  seed: 1

# The optimiser's settings are each trainer's own defaults, and can be given here too.
training:
  channels: {by_tx_antennas: {16: 400, 32: 500, 64: 600, 128: 700}}
  layers: {by_tx_antennas: {16: 4, 32: 5, 64: 6, 128: 7}}
  seed: 1
  snr_db: 10              # matters to PGA's steps and to a water-filled target

target: unscaled

plot:
  kind: se

# The series that any spec can use by id. The colours are Okabe and Ito's and Paul Tol's, which are
# safe for colour blindness. Sub-connected designs are dashed.
catalog:
  dbf:          {label: Fully digital, color: "#000000", marker: star}
  mannet:       {label: ManNet, color: "#D55E00", marker: circle}
  mannet-1:     {label: "ManNet, 1 iteration", color: "#E69F00", marker: pentagon,
                 algorithm: mannet, options: {iterations: 1}}
  mo-altmin:    {label: MO-AltMin, color: "#0072B2", marker: square}
  ao:           {label: AO, color: "#009E73", marker: triangle}
  pga:          {label: Unfolded PGA, color: "#CC79A7", marker: diamond}
  omp:          {label: OMP, color: "#56B4E9", marker: triangle-down}
  sc-heuristic: {label: "Dynamic SC, heuristic", color: "#882255", marker: diamond, dashed: true}
  sc-strongest: {label: "Dynamic SC, strongest", color: "#44AA99", marker: plus, dashed: true}
  sc-fixed:     {label: "Fixed SC, ManNet", color: "#999933", marker: cross, dashed: true}
  submannet:    {label: subManNet, color: "#332288", marker: circle, dashed: true}
  sdr-altmin:   {label: SDR-AltMin, color: "#777777", marker: square, dashed: true}
  pe-altmin:    {label: PE-AltMin, color: "#999933", marker: pentagon}
  rate-ascent:  {label: Rate ascent, color: "#117733", marker: star}
  joint-sc:     {label: Joint SC, color: "#AA4499", marker: star, dashed: true}
  delay-phase:  {label: Delay-phase, color: "#CC6677", marker: triangle}
  delay-phase-best: {label: "Delay-phase, best paths", color: "#DDAA33", marker: triangle-down,
                     algorithm: delay-phase, options: {paths: best}}
  delay-ascent: {label: Delay ascent, color: "#004488", marker: diamond}
  phased-zf:    {label: Phased ZF, color: "#CC79A7", marker: plus}
  user-beams:   {label: User beams, color: "#882255", marker: triangle}

# The report says so if a user's design has not met the first of these that has its hardware and can serve its
# task. docs/findings.md has the measurements behind the order.
strongest: [rate-ascent, delay-ascent, joint-sc, sc-fixed, submannet]

# What --quick changes. The larger learning rate makes up for the few batches.
quick:
  scenario: {tx_antennas: 32, subcarriers: 32}
  test: {channels: 10}
  validation: {channels: 10}
  training: {channels: 60, epochs: 8, learning_rate: 0.003, step_epochs: 2}
