"""Forces along members, and the stresses in their sections."""
