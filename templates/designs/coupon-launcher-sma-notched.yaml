# Section 4.3.1 of Akgün (2006). The notches improve the match, but the thesis rejected them as too fine to make.
# The three sizes are published. The figure is lost, so it is our guess that one is cut into each side, counted from the edge.
format: 1
name: coupon-launcher-sma-notched
description: The SMA coupon with notches under the pins, which the thesis rejected
extends: coupon-launcher-sma
coupon: { notch_offset: 0.857, notch_length: 0.355, notch_depth: 0.198 }
