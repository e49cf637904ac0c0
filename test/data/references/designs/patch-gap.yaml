extends: patch-gap
