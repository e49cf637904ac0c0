frequency: 5.8
element: { feed: inset }
stackup: { name: jlc04161h-7628, ground_layer: 2 }
launcher: { connector: sma-smt }
