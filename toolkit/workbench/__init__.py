"""The workbench is a page in the browser, on which an engineer points at a section and watches its verdict follow.

`serving`, `app` and `guard` are the server. It computes nothing: `lanes` hands each of the `jobs` to a `worker`, which
keeps the open drawing on its `desk`. `page` holds what the browser runs.
"""
