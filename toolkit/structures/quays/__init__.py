"""Gravity quay walls (重力式岸壁), and the ground, water and conventions that they share with sheet piles."""
