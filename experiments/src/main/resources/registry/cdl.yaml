label: CDL-C
title: The paper's designs on CDL-C at 28 GHz
caption: >-
  The clustered delay line of 3GPP TR 38.901, with the channel known and the transmit array turned anew for each channel.
  Each design has the digital stage that the paper gives it, unless its name says otherwise. Models are trained on this
  profile, but for the one from the paper's channels.
order: 57
also: [cdl-a, cdl-d]
scenario: {carrier_hz: 28 GHz, bandwidth_hz: 100 MHz}
channel_model: {name: cdl, profile: C}
test: {channels: 200}
plot: {reference: mannet, unranked: true}
series:
  dbf:
  mannet:
  mannet-sparse: {like: mannet, label: "ManNet, from the paper's channels", marker: pentagon,
                  trained_on: {channel_model: sparse, scenario: {carrier_hz: 300 GHz, bandwidth_hz: 30 GHz}}}
  mo-altmin:
  mo-altmin-wf:  {like: mo-altmin, label: "MO-AltMin, water-filling", marker: plus, digital: water-filling}
  ao:
  pga:
  omp:
  rate-ascent:
quick:
  scenario: {subcarriers: 8}
  test: {channels: 10}
