"""The designer's IFC with our verdicts and diagrams added, and its faults as BCF topics."""
