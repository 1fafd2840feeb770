"""What the user asks for: the keys of a study file, and the file itself."""
