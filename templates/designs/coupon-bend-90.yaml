# Chapter 5 of Akgün (2006), about -32 dB. The figure is lost, so the mitre is ours.
format: 1
name: coupon-bend-90
description: A mitred 90° bend between end launches
extends: coupon-thru
coupon: { kind: bend-90, length: auto }
