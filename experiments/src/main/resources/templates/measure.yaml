title: Built-in designs, ranked by NAME
measures:
  NAME: {antennas: 4}
series: [dbf, omp, pe-altmin]
plot: {rank_by: NAME}
