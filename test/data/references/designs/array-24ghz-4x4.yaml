extends: array-24ghz-4x4
