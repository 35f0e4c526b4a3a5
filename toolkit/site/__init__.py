"""The site is the one reading of a section as a structure in its ground. Every engine starts from it."""
