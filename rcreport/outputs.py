"""From a record to files. An earlier output is replaced only by a whole new one."""

import os
import secrets
from collections.abc import Callable, Mapping
from pathlib import Path

from rcreport.problems import SetupError
from rcreport.record.model import Record
from rcreport.record.serial import to_json


def _pdf(record: Record) -> bytes:
    from rcreport.render.pdf import to_pdf

    return to_pdf(record)


def _html(record: Record) -> bytes:
    from rcreport.render.html import page

    return page(record, standalone=True).encode()


FORMATS: dict[str, Callable[[Record], bytes]] = {
    "pdf": _pdf,
    "html": _html,
    "json": lambda record: (to_json(record) + "\n").encode(),
}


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
