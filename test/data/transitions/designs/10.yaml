frequency: 15
element: { feed: proximity }
launcher: { connector: pad }
