"""Concrete gravity dams (重力式ダム). The front is downstream."""
