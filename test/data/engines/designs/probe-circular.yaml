extends: probe-circular-2g4
