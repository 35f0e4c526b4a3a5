"""Fixed weirs and groundsills (固定堰, 床止め). The front is downstream."""
