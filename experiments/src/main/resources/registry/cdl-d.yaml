extends: cdl
label: CDL-D
title: The paper's designs on CDL-D at 28 GHz
order: 57
channel_model: {name: cdl, profile: D}
