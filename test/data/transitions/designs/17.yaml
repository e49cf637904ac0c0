frequency: 8
element: { feed: aperture }
stackup: rogers-4-layer
launcher: { connector: sma-smt }
