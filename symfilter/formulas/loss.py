"""Power-loss ratio, reflection, gain and insertion loss of a lossless two-port."""

from sympy import log, sqrt

from symfilter.formulas.record import Formula
from symfilter.formulas.symbols import f_1, f_2, gain, loss, power_loss, reflection, return_loss, ripple, zeta

RATIO = Formula(
    "loss.ratio",
    power_loss,
    1 / (1 - reflection**2),
    "Power-loss ratio: what is not reflected reaches the load",
    (reflection < 1,),
)
POLYNOMIAL = Formula("loss.polynomial", power_loss, 1 + f_1 / f_2, "Power-loss ratio of a realisable filter")
REFLECTION = Formula(
    "loss.reflection", reflection, sqrt(f_1 / (f_1 + f_2)), "Magnitude of the reflection coefficient"
)
GAIN = Formula("loss.gain", gain, 1 / sqrt(power_loss), "Magnitude of the gain", (power_loss >= 1,))
INSERTION = Formula(
    "loss.insertion", loss, 10 * log(power_loss) / log(10), "Insertion loss in dB", (power_loss >= 1,)
)
RETURN = Formula(
    "loss.return",
    return_loss,
    -20 * log(reflection) / log(10),
    "Return loss in dB",
    (reflection > 0, reflection < 1),
)
ZETA = Formula(
    "loss.zeta", zeta, 10 ** (ripple / 10) - 1, "Edge constant from the loss at the pass-band edge"
)

FORMULAS = (RATIO, POLYNOMIAL, REFLECTION, GAIN, INSERTION, RETURN, ZETA)
