"""Edits the text of conditions, and keeps the engineer's comments, order and spelling.

`changes` says what the conditions are to hold, and `rewriting` makes the text hold that, one statement at a time.
tomlkit writes the values and edits within them. It is not given the whole text, since it refuses what `parse` forgives,
and takes the comments above a table for the end of the table before.
"""
