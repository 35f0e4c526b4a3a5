"""Slip circles (円弧すべり) and other slip surfaces, many at a time.

The mass slides towards lower x; mirror the slope for the other way.
"""
