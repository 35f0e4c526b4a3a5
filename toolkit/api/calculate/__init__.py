"""The third step of a run checks each section, and weighs its doubts."""
