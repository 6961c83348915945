"""From a power-loss ratio to element values: roots, spectral factor, continued fraction, zero shifting."""
