"""Restore the files that a PDF was built from."""

import re
from collections.abc import Mapping
from pathlib import Path

from rcreport.archive.reading import Archive, opened
from rcreport.outputs import write_all
from rcreport.problems import Place, SetupError
from rcreport.reading.text import refuse
from rcreport.record.manifest import MANIFEST_FILE


def places_for(archive: Archive, folder: Path) -> dict[Path, bytes]:
    """Refuses the lot if one name would lead outside the folder."""
    places = {}
    for name, data in archive.files.items():
        parts = name.split("/")
        plain = all(x not in ("", ".", "..") and len(x) < 250 for x in parts) and not re.search(
            r"[\\:\x00-\x1f]", name
        )
        if not plain or not folder.joinpath(*parts).resolve().is_relative_to(folder.resolve()):
            message = (
                f"the attachment {name[:80]!r} would be written outside "
                f"the folder; do not trust this file"
            )
            raise refuse(Place(str(archive.path)), message)
        if name != MANIFEST_FILE:
            places[folder.joinpath(*parts)] = data
    return places


def _command(archive: Archive, options: Mapping[str, str]) -> list[str]:
    manifest = archive.manifest
    flags = [word for name, value in options.items() for word in (f"--{name}", value)]
    return ["rcreport", "build", *manifest.inputs, *flags, *manifest.flags, "-o", archive.path.name]


def extract(path: Path, folder: Path, *, force: bool = False) -> tuple[list[Path], list[str]]:
    """Returns the files, and the command that builds the same PDF from within the folder."""
    with opened(path) as archive:
        places = places_for(archive, folder)
        if not force and (taken := [x for x in places if x.exists() or x.is_symlink()]):
            raise SetupError(f"{taken[0]} exists; choose another folder with -o, or add --force")
        write_all(places)
        return list(places), _command(archive, archive.manifest.options)
