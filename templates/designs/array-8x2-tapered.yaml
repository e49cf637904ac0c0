# Ours. It has the element and dividers that were tuned for thesis-8x2, and was solved whole.
# The solved sidelobes miss the aim by up to 6 dB: see docs/validation.md.
format: 1
name: array-8x2-tapered
description: The thesis's 8×2 with a Chebyshev taper that aims at sidelobes of -20 dB
extends: thesis-8x2
array: { taper_x: chebyshev, sidelobe_x: -20 dB }
