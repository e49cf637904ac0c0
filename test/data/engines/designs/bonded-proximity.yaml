extends: bonded-24ghz-proximity
