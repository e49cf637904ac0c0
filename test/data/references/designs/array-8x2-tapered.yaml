extends: array-8x2-tapered
