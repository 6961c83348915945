"""Exact quantities in, correctly rounded digits out."""
