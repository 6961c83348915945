"""`symfilter derive`."""

from pathlib import Path
from typing import Annotated

import typer

from symfilter.cli import options
from symfilter.cli.console import show
from symfilter.cli.options import flag, option
from symfilter.errors import InputError


def _write_all(folder: Path, fragment: bool, letters: str | None) -> None:
    from symfilter.render.collection import collection
    from symfilter.render.files import write_files

    files = collection(folder, fragment, letters)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
    write_files(files)
    show(f"wrote {len(files)} files in {folder}")


def derive(
    topic: Annotated[
        str | None, typer.Argument(metavar="[TOPIC]", help="Left out, the topics are listed.")
    ] = None,
    order: Annotated[int | None, option("N", "Give the topic for this order.")] = None,
    every: Annotated[bool, flag("--all", "Write every topic and example into the folder of -o.")] = False,
    format: Annotated[str | None, option("NAME", "text (default), latex or markdown; pdf needs -o.")] = None,
    fragment: options.Fragment = False,
    letters: options.Letters = None,
    output: options.Outputs = None,
) -> None:
    """Write a derivation in which every step is checked.

    \b
    Examples:
      symfilter derive chebyshev-load
      symfilter derive butterworth-prototype --order 5 -o handout.pdf
      symfilter derive chebyshev-order --letters n=N,zeta=epsilon^2 -o order.tex
    """
    from symfilter.derivation import topics
    from symfilter.render.documents import FORMATS, render_document, save_document
    from symfilter.render.terminal import labelled
    from symfilter.responses.options import choice

    asked = None if format is None else choice(format, list(FORMATS.values()), "the format")
    if every:
        if topic or order is not None or asked not in (None, "latex") or len(output or ()) != 1:
            raise InputError(
                "--all writes LaTeX files, and takes one folder and no topic or order: --all -o DIR"
            )
        _write_all((output or [])[0], fragment, letters)
    elif topic is None:
        if output or order is not None:
            raise InputError("name a topic, or give --all; `symfilter derive` lists the topics")
        show("\n".join(labelled([(name, title) for name, (_, title) in topics.TOPICS.items()], indent="")))
    elif output:
        save_document(topics.derive(topic, order), output, asked, fragment, letters)
        show("\n".join(f"wrote {path}" for path in output))
    elif asked == "pdf":
        raise InputError("a PDF is written to a file; add -o handout.pdf")
    else:
        show(
            str(
                render_document(
                    topics.derive(topic, order), asked or ("latex" if fragment else "text"), fragment, letters
                )
            )
        )
