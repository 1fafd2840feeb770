"""What a results folder holds, and how each file is written, read and checked."""
