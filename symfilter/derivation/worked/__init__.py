"""The worked solution of a design."""
