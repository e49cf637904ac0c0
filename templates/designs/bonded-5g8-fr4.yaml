# Ours. A via leads from the line on the last layer to a strip under the patch.
format: 1
name: bonded-5g8-fr4
description: A proximity-coupled patch at 5.8 GHz on JLCPCB's four layers of FR-4
frequency: 5.8 GHz
stackup: JLC04161H-7628
element: { feed: proximity }
