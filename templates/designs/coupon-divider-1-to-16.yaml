# Chapter 5 of Akgün (2006), -20 to -35 dB. The figure is lost, so the routing is our guess; the outputs are spread to take connectors.
format: 1
name: coupon-divider-1-to-16
description: Four levels of the improved divider, with an end launch on each output
extends: coupon-thru
coupon: { kind: divider, outputs: 16, length: auto }
