title: Built-in designs under the objective NAME
objective: NAME
sweep: {key: scenario.gap_db, values: [0, 3, 6], label: SNR gap (dB)}
series: [omp, pe-altmin]
