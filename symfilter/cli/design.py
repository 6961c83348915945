"""`symfilter design`."""

from typing import Annotated

import typer

from symfilter.cli import options
from symfilter.cli.console import show
from symfilter.cli.options import flag, option
from symfilter.errors import InputError


def design(
    kind: Annotated[str, typer.Argument(metavar="KIND", help="lowpass, highpass, bandpass or bandstop.")],
    family: Annotated[
        str | None, option("NAME", f"{options.FAMILY_NAMES}. The first is the default.")
    ] = None,
    power_loss: options.PowerLoss = None,
    ripple: options.Ripple = None,
    stop_loss: options.StopLoss = None,
    stop_edge: Annotated[
        str | None,
        option("HZ", "Elliptic, with --order: where the stop band starts, in place of --stop-loss."),
    ] = None,
    edge: options.Edge = None,
    cutoff: Annotated[
        str | None, option("HZ", "Cut-off of a low-pass or high-pass, such as 10MHz or 1rad/s.")
    ] = None,
    band: Annotated[
        str | None, option("HZ:HZ", "Pass-band edges of a band filter, such as 10MHz:40MHz.")
    ] = None,
    order: Annotated[
        int | None, option("N", "Order of the prototype. Left out, it follows from --stop.")
    ] = None,
    stop: Annotated[
        list[str] | None, option("DB@HZ", "A requirement, such as 30dB@40MHz. May be repeated.")
    ] = None,
    impedance: options.Impedance = "50",
    load: options.Load = None,
    first: options.First = None,
    equal_ends: options.EqualEnds = False,
    alternate: options.Alternate = False,
    realize: Annotated[
        str | None, option("WAY", "Build it of transmission lines: stubs, stepped or coupled-lines.")
    ] = None,
    line_impedances: Annotated[
        str | None, option("OHMS:OHMS", "Lowest and highest impedance of a line, such as 20:120.")
    ] = None,
    at: Annotated[list[str] | None, option("HZ", "Report the response here. May be repeated.")] = None,
    digits: Annotated[int, option("N", "Significant digits, from 1 to 10000 (default 6).")] = 6,
    exact: Annotated[bool, flag("--exact", "Show the exact form of each value.")] = False,
    format: Annotated[
        str | None,
        option(
            "NAME",
            "text (default), json, latex, markdown, spice or touchstone; with -o also pdf, svg or png.",
        ),
    ] = None,
    sweep: Annotated[
        str | None, option("HZ:HZ:N", "Frequencies of SPICE, Touchstone and plots, such as 1MHz:100MHz:201.")
    ] = None,
    fragment: options.Fragment = False,
    letters: options.Letters = None,
    output: options.Outputs = None,
) -> None:
    """Design a filter, from a specification to its elements.

    A frequency, the ripple or the impedance may be a short name, such as f_c. It then stays a symbol.

    \b
    Examples:
      symfilter design lowpass --cutoff 10MHz --stop 30dB@40MHz
      symfilter design bandpass --family chebyshev --ripple 0.1dB \\
          --band 10MHz:40MHz --order 3 --impedance 75 --format json
      symfilter design highpass --order 3 --cutoff f_c --impedance R
    """
    from symfilter.designer import procedure
    from symfilter.render.designs import FORMATS, Style, format_of, render_design, save_design
    from symfilter.responses.options import choice

    style = Style(digits=digits, exact=exact, sweep=sweep, fragment=fragment, letters=letters)
    asked = None if format is None else choice(format, list(FORMATS), "the format")
    files = {path: format_of(path, asked) for path in output or ()}
    if asked and len(files) == 1 and asked not in files.values():
        raise InputError(
            f"--format {asked} does not fit the name {next(iter(files))}; leave out one of the two"
        )
    if not files and FORMATS[asked or "text"].is_binary:
        raise InputError(f"{asked} is written to a file; add -o filter.{asked}")
    result = procedure.design(
        kind,
        family=family,
        power_loss=power_loss,
        ripple=ripple,
        stop_loss=stop_loss,
        stop_edge=stop_edge,
        edge=edge,
        cutoff=cutoff,
        band=band,
        order=order,
        stop=stop,
        impedance=impedance,
        load=load,
        first=first,
        equal_ends=equal_ends,
        alternate=alternate,
        realize=realize,
        line_impedances=line_impedances,
        at=at,
    )
    margins = zip(result.requirements, result.margins, strict=True)
    missed = [need for need, margin in margins if margin.met is False]
    if files:
        save_design(result, files, style)
        show("\n".join([*(f"wrote {path}" for path in files), *(f"NOT met: {need}" for need in missed)]))
    else:
        show(str(render_design(result, asked or "text", style)))
    if missed and (order is not None or power_loss is not None):
        raise typer.Exit(1)
