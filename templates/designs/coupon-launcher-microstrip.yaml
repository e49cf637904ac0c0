# Section 4.3.2.2 of Akgün (2006), which went on to the coplanar line because surface waves made this one's match ripple. The box is ours.
format: 1
name: coupon-launcher-microstrip
description: Two 2.92 mm launchers on a microstrip line, in their box
extends: coupon-launcher-coplanar
ground: { coplanar: false }
