# The paper gives its own designs water-filling and most baselines least squares. This separates the
# analog design from the digital stage.
label: Fairness
title: Every analog design under both digital stages
caption: >-
  A star marks the combination in the paper's figures. OMP chooses among the true paths' steering vectors at the
  last or the centre subcarrier, or from a DFT codebook, which needs no knowledge of the paths. AO sees
  only the centre subcarrier, and its wideband form the band's mean covariance. In the paired differences,
  what the channels have in common cancels.
section: audit
order: 10

plot: {reference: mannet}

series:
  mannet:          {label: "ManNet, water-filling *"}
  mannet-ls:       {label: "ManNet, least squares", like: mannet, digital: least-squares}
  mo-altmin-wf:    {label: "MO-AltMin, water-filling", like: mo-altmin, digital: water-filling}
  mo-altmin:       {label: "MO-AltMin, least squares *"}
  ao:              {label: "AO, water-filling *"}
  ao-ls:           {label: "AO, least squares", like: ao, digital: least-squares}
  ao-band-wf:      {label: "AO wideband, water-filling", like: ao, options: {covariance: band-mean}}
  ao-band-ls:      {label: "AO wideband, least squares", like: ao, digital: least-squares,
                    options: {covariance: band-mean}}
  pga:             {label: "PGA, own digital steps *"}
  pga-wf:          {label: "PGA, water-filling", like: pga, digital: water-filling}
  pga-ls:          {label: "PGA, least squares", like: pga, digital: least-squares}
  omp-wf:          {label: "OMP last, water-filling", like: omp, digital: water-filling}
  omp:             {label: "OMP last, least squares *"}
  omp-centre-wf:   {label: "OMP centre, water-filling", like: omp, digital: water-filling,
                    options: {dictionary: centre-subcarrier}}
  omp-centre-ls:   {label: "OMP centre, least squares", like: omp, digital: least-squares,
                    options: {dictionary: centre-subcarrier}}
  omp-dft-wf:      {label: "OMP DFT, water-filling", like: omp, digital: water-filling,
                    options: {dictionary: dft}}
  omp-dft-ls:      {label: "OMP DFT, least squares", like: omp, digital: least-squares,
                    options: {dictionary: dft}}
  sc-heuristic:    {label: "SC heuristic, water-filling *"}
  sc-heuristic-ls: {label: "SC heuristic, least squares", like: sc-heuristic, digital: least-squares}
  sc-strongest:    {label: "SC strongest, water-filling *"}
  sc-strongest-ls: {label: "SC strongest, least squares", like: sc-strongest, digital: least-squares}
  submannet:       {label: "subManNet, water-filling *"}
  submannet-ls:    {label: "subManNet, least squares", like: submannet, digital: least-squares}
  sc-fixed:        {label: "SC fixed, water-filling *"}
  sc-fixed-ls:     {label: "SC fixed, least squares", like: sc-fixed, digital: least-squares}
  sdr-altmin-wf:   {label: "SDR-AltMin, water-filling", like: sdr-altmin, digital: water-filling}
  sdr-altmin:      {label: "SDR-AltMin, least squares *"}
