# Chapter 5 of Akgün (2006), about -32 dB. The figure is lost, so the cuts are ours; a second bend brings the line square to the edge.
format: 1
name: coupon-bend-45
description: Two cut 45° bends between end launches
extends: coupon-thru
coupon: { kind: bend-45, length: 20 }
network: { mitre: 0.77 } # best in openEMS for this angle
