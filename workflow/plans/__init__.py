"""The runs that a study takes, and the jobs that they are packed into."""
