"""Read formulas as books and programs write them: text, to tokens, to a syntax tree, to sympy.

No text is ever run, and all of it is read or else refused.
"""

from symfilter.notation.reader import read_expression

__all__ = ["read_expression"]
