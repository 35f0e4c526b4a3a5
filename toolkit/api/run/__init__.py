"""A run takes each file through the steps in turn: it is read, calculated and written."""
