# Ours. 1.3 mm is 90° at 36.85 GHz, and between 20° and 160° from about 8 to 65 GHz.
format: 1
name: coupon-line
description: The line of the TRL set, a quarter wave longer than the thru
extends: coupon-thru
coupon: { length: 25.3 }
