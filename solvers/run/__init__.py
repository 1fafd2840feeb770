"""What one run is made of: its algorithm, budget, start, checkpoint and result."""
