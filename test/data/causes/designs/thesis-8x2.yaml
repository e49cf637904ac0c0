extends: thesis-8x2
