"""Slip circles (円弧すべり), many at a time. The mass slides towards lower x; mirror the slope for the other way."""
