"""Networks: ladders, scaling, band transforms, lines, and their analysis from the elements alone."""
