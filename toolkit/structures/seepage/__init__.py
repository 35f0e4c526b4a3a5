"""The seepage analysis (浸透流解析) that slopes and structures share."""
