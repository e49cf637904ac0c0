# The round patch, which the thesis names beside the rectangle and gives no sizes for. The design is ours.
format: 1
name: patch-circle
description: A round patch at 10 GHz, fed at its edge through a transformer
frequency: 10 GHz
element: { feed: edge, shape: circle }
