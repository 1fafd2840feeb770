"""Users' own solvers: commands and Python functions, run in processes that we watch."""
