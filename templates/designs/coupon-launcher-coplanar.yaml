# Section 4.3.2.3 of Akgün (2006); the board may also be 45 or 50 long. The figure is lost, so the vias' places and the box are ours.
format: 1
name: coupon-launcher-coplanar
description: Two 2.92 mm launchers on a coplanar line with vias, in their box
extends: thesis-8x2
coupon: { kind: thru, length: 40, width: 50 }
