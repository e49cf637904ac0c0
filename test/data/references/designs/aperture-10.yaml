frequency: 10
