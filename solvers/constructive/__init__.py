"""Algorithms that build one colouring, and never change a vertex's colour to improve it."""
