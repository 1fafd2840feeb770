"""The figures that any study gets, and the style of all figures."""
