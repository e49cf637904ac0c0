frequency: 10
element: { feed: aperture }
launcher: { connector: sma-smt }
