"""Setting our runs against what a paper prints and claims."""
