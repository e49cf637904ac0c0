# The proximity feed of the thesis's section 3.2.4. The design is ours.
format: 1
name: proximity-10ghz
description: A patch at 10 GHz over the end of its line, on two boards
frequency: 10 GHz
element: { feed: proximity }
