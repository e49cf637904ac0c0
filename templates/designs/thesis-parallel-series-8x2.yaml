# Section 6.4 of Akgün (2006). The thesis rejected it with the series feed: slots small enough to match couple almost nothing.
# The figure is lost. That it takes the two-patch model's pitch and slots, and the rows' pitch of 6, is our guess.
format: 1
name: thesis-parallel-series-8x2
description: The thesis's two series lines of eight patches, which it rejected
extends: thesis-series-2
array: { columns: 8, rows: 2 }
network: { topology: parallel-series, last_transformer_length: 0.999, last_notch_depth: 0.758 } # as the other dividers
