"""The flow of water through soil (浸透流), by finite elements."""
