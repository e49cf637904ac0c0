name: none
description: No connector; the line ends at the board's edge or at a pad
style: none
max_frequency: 1000
source: It has no dimensions.
