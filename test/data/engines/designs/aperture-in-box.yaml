extends: thesis-element
