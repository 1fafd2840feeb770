"""Lower bounds on the number of colours."""
