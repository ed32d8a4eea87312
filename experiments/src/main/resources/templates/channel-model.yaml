title: Built-in designs on the channel model NAME
channel_model: NAME
sweep: {key: channel_model.reflection_db, values: [-20, -10, 0], label: Reflection (dB)}
series: [dbf, omp, pe-altmin]
