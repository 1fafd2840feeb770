"""What a kernel is made of: compilation, vectors, bit sets, queues and random numbers."""
