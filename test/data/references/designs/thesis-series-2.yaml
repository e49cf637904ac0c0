extends: thesis-series-2
