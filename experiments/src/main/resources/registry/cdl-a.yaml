extends: cdl
label: CDL-A
title: The paper's designs on CDL-A at 28 GHz
order: 57
channel_model: {name: cdl, profile: A}
