"""Readers of graph files: one module a format, and the parts that they share."""
