"""The state that both kernels work on, and the steps that they share."""
