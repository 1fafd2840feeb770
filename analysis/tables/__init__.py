"""The table type, and the tables that any study gets."""
