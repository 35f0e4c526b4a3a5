"""Files in, model out: drawings, the sections in them, and conditions."""
