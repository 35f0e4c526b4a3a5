"""A tie (タイ材) and what anchors it (控え工), for any wall that gives a tie force, with the steel that they share."""
