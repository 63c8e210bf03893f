"""`build`: which files are written, and what is said about them."""

from collections.abc import Sequence
from pathlib import Path

from rcreport.cli.reporting import say
from rcreport.compiler import compile_file
from rcreport.outputs import FORMATS, write_all
from rcreport.problems import InputError, Problem, SetupError
from rcreport.record.model import Record
from rcreport.render import wording

DEFAULT_FOLDER = "output"


def targets_of(stem: str, output: str | None, formats: str | None) -> dict[str, Path]:
    place = Path(output or DEFAULT_FOLDER)
    suffix = place.suffix.lower().removeprefix(".")
    is_file = suffix in FORMATS and not place.is_dir() and not (output or "").endswith(("/", "\\"))
    names = (
        [x.strip().lower() for x in formats.split(",")]
        if formats
        else [suffix if is_file else "pdf"]
    )
    if strangers := [name for name in names if name not in FORMATS]:
        raise SetupError(f"--format: '{strangers[0]}' is not offered; write {', '.join(FORMATS)}")
    if not is_file:
        return {name: place / f"{stem}.{name}" for name in names}
    if suffix not in names:
        raise SetupError(
            f"-o names a .{suffix} file, which --format does not list; make them agree"
        )
    return {name: place if name == suffix else place.with_suffix(f".{name}") for name in names}


def build_files(inputs: Sequence[Path], output: str | None, formats: str | None) -> bool:
    """Returns whether a member fails."""
    targets = [targets_of(source.stem, output, formats) for source in inputs]
    paths = [path.resolve() for by_format in targets for path in by_format.values()]
    if len(set(paths)) < len(paths):
        raise SetupError("two inputs would be written to one file; give -o a folder, or rename one")
    for source in inputs:
        if source.resolve() in paths:
            raise SetupError(
                f"{source} would be overwritten by its own output; give -o another place"
            )
    records, problems = [], list[Problem]()
    for source in inputs:
        try:
            records.append(compile_file(source))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    write(list(zip(records, targets, strict=True)))
    return any(record.failed for record in records)


def write(outputs: Sequence[tuple[Record, dict[str, Path]]]) -> None:
    contents = {
        path: FORMATS[name](record) for record, targets in outputs for name, path in targets.items()
    }
    write_all(contents)
    for member in (member for record, _ in outputs for member in record.members if member.code):
        say(f"{member.id}: {wording.verdict(member)}")
    for path in contents:
        say(f"Wrote {path}")
