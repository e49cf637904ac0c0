# Ours. A via leads from the line on the last layer to a strip under the patch.
format: 1
name: bonded-24ghz-proximity
description: A proximity-coupled patch at 24.125 GHz on one bonded board
frequency: 24.125 GHz
bandwidth: 250 MHz
stackup: rogers-4-layer
element: { feed: proximity }
