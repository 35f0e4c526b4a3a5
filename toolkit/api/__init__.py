"""The Python interface joins importers, engines and exporters.

Its packages are the steps of a run, each of which knows only those before it: `find`, `read`, `calculate` and `write`.
`run` takes files through them, and `commands` has what a user calls.
"""
