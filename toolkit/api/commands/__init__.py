"""Each command is one module here, which puts the steps of a run together."""
