label: Users
title: Sum rate of four users, with zero-forcing after every design
caption: >-
  Each user has one antenna and paths of their own. The fully digital curve is zero-forcing too: a reference, and not a
  bound. Designs that factorise a target aim at the fully digital regularised precoder, with each user's column
  scaled to unit norm.
order: 60
also: [users-count, users-wmmse, liang2014]
objective: sum-rate
scenario: {users: 4, subcarriers: 32}
plot: {reference: mannet}
sweep:
  key: scenario.snr_db
  values: [-10, 0, 10, 20]
series: [dbf, mannet, mo-altmin, omp, phased-zf, user-beams, rate-ascent, delay-ascent, submannet]
quick:
  scenario: {subcarriers: 8}
claims:
  - {text: Fully digital zero-forcing., means: dbf, equals: 32.28,
     <<: &check {metric: se, at: 10, channels: 100, source: own-model}}
  - {text: Phased zero-forcing., means: phased-zf, equals: 23.60, <<: *check}
  - {text: Each user's strongest beam., means: user-beams, equals: 27.05, <<: *check}
  - {text: The sum rate climbed from those beams., means: rate-ascent, equals: 27.69, <<: *check}
