# Ours. Each half is as long as coupon-reflect's line, so the reference plane is this board's middle.
format: 1
name: coupon-thru
description: The thru of a TRL calibration set for the thesis's line
extends: thesis-8x2
coupon: { kind: thru, length: 24 }
network: { last_transformer_length: auto, last_notch_depth: auto }
launcher: { connector: end-launch }
fixture: { enabled: false }
