extends: patch-inset
