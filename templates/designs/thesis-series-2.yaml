# Section 6.4 of Akgün (2006). The thesis rejected it: -13 dB, and the small first slot couples almost nothing.
# The pitch and the slots are published. The figure is lost, so the lead is our guess.
format: 1
name: thesis-series-2
description: The thesis's two patches in series, which it rejected
extends: thesis-8x2
array: { columns: 2, rows: 1, pitch_x: 5.2 }
element: { through_slot_length: 1.0, through_slot_width: 0.3 }
network: { topology: series, arm_offset: auto }
