"""Saturated and unsaturated flow that changes with time (飽和・不飽和非定常浸透流), on the mesh of `seepage`."""
