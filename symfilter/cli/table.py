"""`symfilter table`."""

from typing import Annotated

import typer

from symfilter.cli import options
from symfilter.cli.console import show
from symfilter.cli.options import option
from symfilter.errors import InputError


def table(
    family: Annotated[str | None, typer.Argument(metavar="FAMILY", help=f"{options.FAMILY_NAMES}.")] = None,
    orders: Annotated[str, option("LIST", "Such as 1-10 (default) or 3,5,7.")] = "1-10",
    power_loss: options.PowerLoss = None,
    ripple: options.Ripple = None,
    stop_loss: options.StopLoss = None,
    stop_edge: Annotated[
        str | None, option("RATIO", "Elliptic: the stop edge over the cut-off, in place of --stop-loss.")
    ] = None,
    edge: options.Edge = None,
    impedance: options.Impedance = "50",
    load: options.Load = None,
    first: options.First = None,
    equal_ends: options.EqualEnds = False,
    alternate: options.Alternate = False,
    digits: Annotated[int | None, option("N", "Significant digits, from 1 to 10000 (default 6).")] = None,
    places: Annotated[int | None, option("N", "Decimal places, in place of --digits.")] = None,
    format: Annotated[str | None, option("NAME", "text (default), csv, json, latex or markdown.")] = None,
    output: options.Outputs = None,
) -> None:
    """Print a table of prototype values, each correctly rounded.

    \b
    Examples:
      symfilter table chebyshev --ripple 0.5dB --orders 1-10 --places 4
      symfilter table bessel --edge delay --digits 50 --format json
      symfilter table butterworth --impedance 1 --load 2 -o unequal.csv
    """
    from symfilter import limits
    from symfilter.designer import tables
    from symfilter.render.files import write_files
    from symfilter.render.prototype_table import EXTENSIONS, FORMATS, render_table
    from symfilter.responses.options import choice

    if family is None and power_loss is None:
        raise InputError(f"a table needs a family: {options.FAMILY_NAMES}")
    if digits is not None and places is not None:
        raise InputError("give --digits or --places, not both")
    if places is None:
        digits = limits.whole_number(6 if digits is None else digits, "digits", limits.DIGITS)
    else:
        limits.whole_number(places, "places", limits.DIGITS, least=0)
    asked = None if format is None else choice(format, list(FORMATS), "the format")
    files = {path: EXTENSIONS.get(path.suffix.lower(), asked) for path in output or ()}
    for path, name in files.items():
        if name is None:
            raise InputError(
                f"the name {path} does not tell the format; end it in one of {', '.join(EXTENSIONS)}, or give --format"
            )
    rows = tables.table(
        family,
        orders,
        power_loss=power_loss,
        ripple=ripple,
        stop_loss=stop_loss,
        stop_edge=stop_edge,
        edge=edge,
        impedance=impedance,
        load=load,
        first=first,
        equal_ends=equal_ends,
        alternate=alternate,
    )
    if files:
        write_files({path: render_table(rows, str(name), digits, places) for path, name in files.items()})
        show("\n".join(f"wrote {path}" for path in files))
    else:
        show(render_table(rows, asked or "text", digits, places))
