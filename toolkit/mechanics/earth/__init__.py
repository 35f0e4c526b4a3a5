"""Earth pressure, by coefficients and by trial wedges."""
