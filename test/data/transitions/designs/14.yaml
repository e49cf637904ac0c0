frequency: 5.8
element: { feed: edge }
rules: { profile: jlcpcb }
launcher: { connector: sma-vertical }
