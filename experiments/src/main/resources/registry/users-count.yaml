extends: users
label: Users, how many
title: Sum rate against the number of users
caption: There is a chain for each user, and zero-forcing after every design.
order: 61
plot: {unranked: true}
sweep:
  key: scenario.users
  values: [1, 2, 4, 8]
quick:
  sweep: {values: [1, 4]}
