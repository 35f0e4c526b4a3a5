"""How the ground settles, and how it holds beams and piles."""
