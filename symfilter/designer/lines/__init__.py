"""Realise a design in transmission lines: a module for each way, and its lines in `realise.WAYS`."""
