extends: thesis-t-2x2
