# Chapter 5 of Akgün (2006), -27 to -43 dB. The three models' figures are lost, so the shape is our guess from the text.
format: 1
name: coupon-divider-8.5
description: The improved divider, with its outputs 8.5 mm apart
extends: coupon-thru
coupon: { kind: divider, length: 20, port_spacing: 8.5 }
