# Ours. The line ends at the reference plane; measure it on each port in turn.
format: 1
name: coupon-reflect
description: The open reflect of the TRL set
extends: coupon-thru
coupon: { kind: reflect }
