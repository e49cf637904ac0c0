frequency: 5.8
array: { columns: 2 }
element: { feed: probe }
stackup: two-cores
launcher: { connector: sma-smt }
