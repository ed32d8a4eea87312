extends: users
label: Users, WMMSE
title: The same four users, with WMMSE after every design
caption: Shares are of fully digital WMMSE.
order: 62
plot: {unranked: true}
series:
  dbf: &stage {digital: wmmse}
  mannet: *stage
  mo-altmin: *stage
  omp: *stage
  phased-zf: *stage
  user-beams: *stage
  rate-ascent: *stage
  delay-ascent: *stage
  submannet: *stage
