"""Verify a whole chapter: a file of formulas, tables and worked examples, each with its place in the book."""
