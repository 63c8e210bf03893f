"""From a record to files. An earlier output is replaced only by a whole new one."""

import json
import os
import secrets
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from rcreport.problems import SetupError
from rcreport.record.manifest import (
    MANIFEST_FILE,
    RECORD_FILE,
    TEMPLATES_FOLDER,
    Manifest,
    Origin,
    digest,
)
from rcreport.record.model import MemberRecord, Record
from rcreport.record.serial import to_json
from rcreport.render.cache import Cache
from rcreport.render.style import Style
from rcreport.workers import Workers

LARGEST_TEMPLATE = 2 * 2**20


@dataclass(frozen=True)
class Edition:
    """A record, and how it is to be issued."""

    record: Record
    style: Style = field(default_factory=Style)
    origin: Origin | None = None  # with it, a PDF is its own archive
    only: tuple[str, ...] = ()

    @property
    def input_hash(self) -> str:
        return self.origin.short_hash if self.origin else ""

    @property
    def flags(self) -> tuple[str, ...]:
        style = self.style
        flags = ["--detail", style.detail] * (style.detail != "full") + ["--draft"] * style.draft
        flags += ["--paper", style.paper] if style.paper else []
        flags += ["--templates", TEMPLATES_FOLDER] * bool(style.templates)
        return (*flags, *(word for name in self.only for word in ("--only", name)))


@dataclass(frozen=True)
class Press:
    """The means of making PDFs. None of them changes a byte of the result."""

    workers: Workers = field(default_factory=Workers)
    cache: Cache | None = None
    warn: Callable[[str], None] = lambda _: None


def _pdf(edition: Edition, press: Press) -> bytes:
    from rcreport.render.binding import Binder
    from rcreport.render.html import pages_of
    from rcreport.render.layout import load_weasyprint, part_of

    if not press.workers.standby:
        load_weasyprint()  # once, for all the processes
    record, style, origin = edition.record, edition.style, edition.origin
    # Parts are told only whether there is a hash, so that an edit to one member spares the rest.
    pages = pages_of(
        record, style, standalone=False, input_hash="stamped" * bool(edition.input_hash)
    )
    numbers: list[int | None] = [None] if style.has_front(record) else []
    numbers += [
        n for n, member in enumerate(record.members) if style.detail_of(member) != "summary"
    ]
    subjects: list[Record | MemberRecord] = [
        record if number is None else record.members[number] for number in numbers
    ]
    parts = press.workers.map("Laying out", partial(part_of, pages, cache=press.cache), subjects)
    for warning in dict.fromkeys(warning for part in parts for warning in part.warnings):
        press.warn(warning)
    if press.cache:
        press.cache.trim()
    binder = Binder(
        record, [(n, part.pdf) for n, part in zip(numbers, parts, strict=True)], edition.input_hash
    )
    if origin is None:
        return binder.to_bytes()
    files = dict(origin.files) | {
        f"{TEMPLATES_FOLDER}/{name}": text.encode() for name, text in style.templates.items()
    }
    files[RECORD_FILE] = to_json(record, compact=True).encode()
    manifest = Manifest(
        inputs=origin.inputs,
        options=dict(origin.options),
        flags=edition.flags,
        input_hash=edition.input_hash,
        attachments={name: digest(files[name]) for name in sorted(files)},
        details={member.id: style.detail_of(member) for member in record.members},
        sheets=binder.sheets,
        drawings=binder.drawings,
    )
    files[MANIFEST_FILE] = json.dumps(vars(manifest), indent=1).encode()
    for name in sorted(files):
        binder.attach(
            name, files[name], "Data" if name in (RECORD_FILE, MANIFEST_FILE) else "Source"
        )
    return binder.to_bytes()


def _html(edition: Edition, _: Press) -> bytes:
    from rcreport.render.html import standalone

    return standalone(edition.record, edition.style, edition.input_hash).encode()


def _csv(edition: Edition, _: Press) -> bytes:
    from rcreport.render.overview import summary_rows
    from rcreport.render.spreadsheet import to_csv

    return to_csv(summary_rows(edition.record))


FORMATS: dict[str, Callable[[Edition, Press], bytes]] = {
    "pdf": _pdf,
    "html": _html,
    "json": lambda edition, _: (to_json(edition.record) + "\n").encode(),
    "csv": _csv,
}


def read_templates(folder: Path) -> dict[str, str]:
    try:
        paths = sorted(x for x in folder.iterdir() if x.suffix in (".html", ".css") and x.is_file())
        if not paths or any(path.stat().st_size > LARGEST_TEMPLATE for path in paths):
            raise SetupError(f"--templates: {folder} must hold .html or .css files of up to 2 MiB")
        return {path.name: path.read_text("utf-8-sig") for path in paths}
    except (OSError, UnicodeDecodeError) as error:
        raise SetupError(f"--templates: {folder} cannot be read ({error}); check it") from None


def write_all(contents: Mapping[Path, bytes]) -> None:
    """Write every file under a temporary name, and only then give each its own."""
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, data in contents.items():
            if path.is_dir():
                raise SetupError(f"{path} is a folder; give another name with -o")
            path.parent.mkdir(parents=True, exist_ok=True)
            draft = path.with_name(f".{secrets.token_hex(6)}.part")
            with draft.open("xb") as file:
                drafts[path] = draft
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        remedy = "close it if it is open, or choose another place with -o"
        raise SetupError(f"{path} cannot be written ({error.strerror}); {remedy}") from None
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
