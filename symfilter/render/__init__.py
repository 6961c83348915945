"""Output: a module for each format. Renderers only read."""
