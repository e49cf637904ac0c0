extends: patch-edge-sheen
