"""The last step of a run writes the outputs, and leaves none stale."""
