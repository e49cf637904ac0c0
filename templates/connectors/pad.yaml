name: pad
aliases: [pad-behind]
description: No connector; a round pad on the last layer
style: pad
max_frequency: 1000
source: Its sizes follow from the fab's limits.
