# What a network gains by training on the task that it is tested on. docs/findings.md has the result.
# Its settings and the two built-in rivals were chosen on test seed 77, which serves only for validation.
title: Training on the true task, or on the ideal one

scenario: {tx_antennas: 32, subcarriers: 16}
test: {channels: 500}
validation: {channels: 200}
plot: {unranked: true}

catalog:
  gnn:
    script: gnn.py
    training: {channels: 2000, layers: 4, width: 8, epochs: 6, learning_rate: 0.005, repeats: 5}

series:
  bit-true:
    like: gnn
    label: "1 bit: GNN"
    hardware: {phase_bits: 1}
  bit-ideal:
    like: gnn
    label: "1 bit: GNN trained on any phase"
    hardware: {phase_bits: 1}
    trained_on: {hardware: {phase_bits: null}}
  bit-rival:
    like: rate-ascent
    label: "1 bit: rate ascent"
    hardware: {phase_bits: 1}
  error-true:
    like: gnn
    label: "Estimates: GNN"
    hardware: {estimation_error_db: 10}
  error-ideal:
    like: gnn
    label: "Estimates: GNN trained on true channels"
    hardware: {estimation_error_db: 10}
    trained_on: {hardware: {estimation_error_db: null}}
  error-rival:
    like: omp
    label: "Estimates: OMP"
    options: {dictionary: dft}
    digital: water-filling
    hardware: {estimation_error_db: 10}

# The questions, each with a paired interval in the report. A claim need not hold.
claims:
  - {text: Training on 1-bit phases gains., metric: se, differences: bit-true - bit-ideal, above: 0}
  - {text: With 1-bit phases the GNN beats rate ascent., metric: se, differences: bit-true - bit-rival, above: 0}
  - {text: Training on estimates gains., metric: se, differences: error-true - error-ideal, above: 0}
  - {text: On estimates the GNN beats OMP., metric: se, differences: error-true - error-rival, above: 0}

quick:
  scenario: {subcarriers: 4}
  catalog: {gnn: {training: {channels: 64, epochs: 2, repeats: 1}}}
