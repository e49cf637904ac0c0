frequency: 10
element: { feed: inset }
launcher: { connector: sma-vertical }
