"""The commands `workbook` and `template`, which write the generated workbooks."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from .. import files
from ..core.errors import either, pick
from ..core.families import FAMILIES, family_named
from .options import OUTPUT, UNIT
from .output import mistakes_reported, option_checked, progress_shown, say, say_kept, warn

_FAMILY = typer.Option(
    metavar="NAME", help=f"Only this family: {either(f.family for f in FAMILIES)}. Repeatable."
)
_SIZE = typer.Option(
    metavar="THREAD", help="Only this thread, such as M8 or M12x1.5-LH. Repeatable."
)
_FROM = typer.Option("--from", metavar="LIST", help="Only the threads of this list. Repeatable.")
_ANSWERS = typer.Option(metavar="FILE", help="The file of answers for those lists.")
_TITLE = typer.Option(metavar="TEXT", help="Shown on Lookup, the charts and every page.")
_FRICTION = typer.Option(metavar="NUMBER", help="For metric torques; usually 0.12. Repeatable.")
_CLASS = typer.Option(metavar="CLASS", help="Such as 8.8, A2-70, or the inch grade 5. Repeatable.")
_HOST = typer.Option(
    "--for",
    metavar="HOST",
    help="Where the functions come from: lambda (the file itself), addin or calc.",
)
#: The template's default file name for each host.
_FILE_NAMES = {
    "lambda": "thread-template.xlsx",
    "addin": "thread-design-addin.xlsx",
    "calc": "thread-design-calc.xlsx",
}


def workbook(
    output: Annotated[Path, OUTPUT] = Path("thread-reference.xlsx"),
    family: Annotated[list[str] | None, _FAMILY] = None,
    size: Annotated[list[str] | None, _SIZE] = None,
    lists: Annotated[list[Path] | None, _FROM] = None,
    answers: Annotated[Path | None, _ANSWERS] = None,
    title: Annotated[str, _TITLE] = "",
    friction: Annotated[list[str] | None, _FRICTION] = None,
    property_class: Annotated[list[str] | None, _CLASS] = None,
    unit: Annotated[str | None, UNIT] = None,
    paper: Annotated[str, typer.Option(metavar="a4|letter", help="The size of paper.")] = "a4",
) -> None:
    """Write the reference workbook, which needs no macros and no add-in."""
    from ..books.reference import workbook_of
    from ..books.reference.caveats import left_out
    from ..books.reference.options import contents_of

    with option_checked("--family"):
        # The option may be repeated, and each value may be a list such as "M,Tr".
        names = [name for value in family or () for name in value.split(",")]
        symbols = [family_named(name).family for name in names]
    with mistakes_reported(), progress_shown() as progress:
        for source in filter(None, (*(lists or ()), answers)):
            both_exist = files.exists(output) and files.exists(source)
            if both_exist and output.samefile(source):
                raise files.FileError(f"Cannot write {output}: it is one of the files to read.")
        contents = contents_of(
            families=symbols,
            sizes=size or (),
            lists=lists or (),
            answers=answers,
            title=title,
            frictions=friction or (),
            property_classes=property_class or (),
            unit=unit,
            paper=paper,
        )
        build_workbook = partial(workbook_of, contents, progress)
        kept_copy = files.write(output, build_workbook, ".xlsx", keep_work=True)
    say_kept(output, kept_copy)
    say(f"Wrote {output}" + (f" with {len(contents.chosen)} sizes" if contents.chosen else ""))
    if contents.reviews:
        say(f"{left_out(contents.reviews)} To settle them, run xlthreads fill.")
    for warning in contents.warnings:
        warn(f"Warning: {warning}")


def template(
    output: Annotated[Path | None, OUTPUT] = None, host: Annotated[str, _HOST] = "lambda"
) -> None:
    """Write the design sheets: a bolted joint, a power screw, an inch bolt and a thread card."""
    from ..books import template_workbook

    with option_checked("--for"):
        host = pick(host, list(_FILE_NAMES), "host of the functions")
    output = output or Path(_FILE_NAMES[host])
    with mistakes_reported(), progress_shown() as progress:
        build_workbook = partial(template_workbook, host, progress)
        kept_copy = files.write(output, build_workbook, ".xlsx", keep_work=True)
    say_kept(output, kept_copy)
    say(f"Wrote {output}")
