extends: radar-77ghz-column
