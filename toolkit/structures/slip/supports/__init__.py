"""Anchors, nails, geogrids and piles that hold a slip (抑止工)."""
