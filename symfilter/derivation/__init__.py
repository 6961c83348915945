"""Derivations as data: every step has an equation, a reason and a check that runs."""
