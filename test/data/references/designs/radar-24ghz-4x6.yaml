extends: radar-24ghz-4x6
