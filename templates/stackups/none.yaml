name: none
source: "No bonded stack: each board is one laminate."
plies: []
