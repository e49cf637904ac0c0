frequency: 24.125 GHz
element: { feed: edge }
array: { columns: 2, rows: 1, polarization: y }
network: { ports: column }
