"""The commands. Each imports what it needs when it runs, so that `--help` is quick."""

import io
import sys
from pathlib import Path
from typing import Annotated

import typer

from rcreport import __version__
from rcreport.cli.reporting import finish, reporting

app = typer.Typer(
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


Output = Annotated[
    str | None, typer.Option("--output", "-o", metavar="PATH", help="A folder or a file.")
]
Formats = Annotated[
    str | None, typer.Option("--format", metavar="LIST", help="Some of pdf,html,json.")
]


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"rcreport {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version.")
    ] = False,
) -> None:
    """Compile reinforced-concrete calculations into calc sheets.

    Exit status: 0 nothing fails; 1 done, but a member fails; 2 the input or the call is wrong.
    """


@app.command()
def build(
    inputs: Annotated[list[Path], typer.Argument(metavar="INPUT...", help="YAML or JSON files.")],
    output: Output = None,
    formats: Formats = None,
) -> None:
    """Write the calc sheets, by default to output/<input name>.pdf.

    Example: rcreport build inputs/assignment.yaml --format pdf,html
    """
    from rcreport.cli.building import build_files

    with reporting():
        finish(build_files(inputs, output, formats))


@app.command()
def calc(
    source: Annotated[Path, typer.Argument(metavar="INPUT", help="A YAML or JSON file.")],
    json: Annotated[bool, typer.Option("--json", help="Print the record as JSON.")] = False,
) -> None:
    """Print the working in the terminal.

    Example: rcreport calc inputs/assignment.yaml
    """
    from rcreport.compiler import compile_file
    from rcreport.record.serial import to_json
    from rcreport.render.terminal import working

    with reporting():
        record = compile_file(source)
        typer.echo(to_json(record) if json else working(record))
        finish(record.failed)


@app.command()
def chart(
    fy: Annotated[str, typer.Option(help="The steel: 360, '360 MPa' or 360/520.")] = "360",
    zeta: Annotated[str, typer.Option(help="(d - d')/t, or R'/R.")] = "0.9",
    alpha: Annotated[
        str | None, typer.Option(help="A's/As of two-face steel.  [default: 1]")
    ] = None,
    shape: Annotated[str, typer.Option(help="rect or circle.")] = "rect",
    layout: Annotated[str | None, typer.Option(help="two-face or uniform.")] = None,
    output: Output = None,
    formats: Formats = None,
) -> None:
    """Draw an ECP 203 interaction chart, by default to output/chart.pdf.

    Example: rcreport chart --fy 400 --zeta 0.85 --alpha 0.8
    """
    from rcreport.cli.building import targets_of, write
    from rcreport.compiler import compile_chart

    with reporting():
        targets = targets_of("chart", output, formats)
        write([(compile_chart(fy=fy, zeta=zeta, alpha=alpha, shape=shape, layout=layout), targets)])


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe would not take Greek letters
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    app(prog_name="rcreport")
