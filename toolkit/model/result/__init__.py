"""What a check returns, and what is remembered of it."""
