"""Earth and water pressure, rigid-body stability and section stresses, on coordinates alone."""
