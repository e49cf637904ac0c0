frequency: 38
element: { feed: edge }
launcher: { connector: compression }
