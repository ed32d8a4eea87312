extends: efficiency
label: Efficiency, large array
title: The same on 512 antennas
order: 55
scenario: {tx_antennas: 512}
quick:
  scenario: {tx_antennas: 64}
