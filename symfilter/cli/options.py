"""The options that several commands share."""

from pathlib import Path
from typing import Annotated, Any

import typer

FAMILY_NAMES = "butterworth, chebyshev, bessel, legendre, inverse-chebyshev or elliptic"


def option(metavar: str, help: str, *flags: str) -> Any:
    """An option that takes a value."""
    return typer.Option(*flags, metavar=metavar, help=help, show_default=False)


def flag(name: str, help: str) -> Any:
    """An option that is on or off."""
    return typer.Option(name, help=help)


PowerLoss = Annotated[
    str | None,
    option(
        "RATIO",
        "In place of a family: a power-loss ratio in w, which is 1 at the cut-off, such as '1 + w^6'.",
    ),
]
Ripple = Annotated[
    str | None,
    option(
        "DB",
        "Loss at the pass-band edge, such as 0.1dB. Default: half power; Chebyshev and elliptic need it.",
    ),
]
StopLoss = Annotated[
    str | None, option("DB", "Least stop-band loss of an inverse Chebyshev or elliptic filter.")
]
Edge = Annotated[
    str | None,
    option(
        "WORD",
        "What the cut-off marks: ripple (default), 3dB (half power), delay (Bessel) or stop (inverse Chebyshev).",
    ),
]
Impedance = Annotated[str, option("OHMS", "Source resistance (default 50).")]
Load = Annotated[
    str | None, option("OHMS", "Load resistance; any for the load that the response needs; or open or short.")
]
First = Annotated[
    str | None, option("WORD", "First element: series (T ladder, default) or shunt (pi ladder).")
]
EqualEnds = Annotated[
    bool, flag("--equal-ends", "Modify an even-order Chebyshev or elliptic response for equal ends.")
]
Alternate = Annotated[bool, flag("--alternate", "The second ladder, where there are two.")]
Strict = Annotated[bool, flag("--strict", "Exit with status 1 on `approximate` too.")]
Outputs = Annotated[
    list[Path] | None,
    option("FILE", "Write a file; the extension picks the format. May be repeated.", "-o", "--output"),
]
Fragment = Annotated[bool, flag("--fragment", "LaTeX without a preamble, for \\input.")]
Letters = Annotated[
    str | None, option("LIST", "Other letters in a document, such as xi=beta,chi=gamma,n=N,zeta=epsilon^2.")
]
