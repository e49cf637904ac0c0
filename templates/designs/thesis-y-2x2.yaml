# Tables 14 to 17 of Akgün (2006). The thesis rejected the Y model because its match worsens as it grows, to -8 dB at 8×2.
# The pitch is published. The figures are lost, so the dividers' shape and the routing are our guess, and are not tuned.
format: 1
name: thesis-y-2x2
description: The thesis's 2×2 Y model, which it rejected
extends: thesis-8x2
array: { columns: 2, pitch_x: 8, pitch_y: 8 }
network:
  { divider: y, transformer_length: 1.27, riser_offset: auto, last_transformer_length: 1.27, last_notch_depth: auto }
