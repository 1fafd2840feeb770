"""Getting a table of runs, with one row a run."""
