"""Parts that are already laid out. A cache that is stale, damaged or locked is only slower."""

import hashlib
import os
import secrets
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

LARGEST = 300 * 2**20
SUFFIX = ".part"


def users_folder() -> Path | None:
    """None where RCREPORT_CACHE is `off`."""
    if chosen := os.environ.get("RCREPORT_CACHE"):
        return None if chosen.lower() in ("off", "0", "no") else Path(chosen)
    if base := os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME"):
        return Path(base, "rcreport")
    with suppress(RuntimeError):
        return (
            Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache") / "rcreport"
        )
    return None


@dataclass(frozen=True)
class Cache:
    folder: Path
    largest: int = LARGEST

    def _path(self, key: str) -> Path:
        return self.folder / (hashlib.sha256(key.encode(errors="replace")).hexdigest() + SUFFIX)

    @staticmethod
    def _seal(path: Path, data: bytes) -> bytes:
        return hashlib.sha256(path.name.encode() + data).digest()

    def get(self, key: str) -> bytes | None:
        path = self._path(key)
        with suppress(OSError):
            stored = path.read_bytes()
            if stored[:32] == self._seal(path, stored[32:]):
                with suppress(OSError):
                    path.touch()
                return stored[32:]
        return None

    def put(self, key: str, data: bytes) -> None:
        path = self._path(key)
        with suppress(OSError):
            self.folder.mkdir(parents=True, exist_ok=True, mode=0o700)
            draft = path.with_name(secrets.token_hex(32) + SUFFIX)
            draft.write_bytes(self._seal(path, data) + data)
            draft.replace(path)

    def trim(self) -> None:
        """Drop what was used longest ago."""
        with suppress(OSError):
            entries = sorted(
                ((x.stat(), x) for x in self.folder.glob("?" * 64 + SUFFIX)),
                key=lambda x: x[0].st_mtime,
            )
            excess = sum(found.st_size for found, _ in entries) - self.largest
            for found, path in entries:
                if excess <= 0:
                    break
                path.unlink(missing_ok=True)
                excess -= found.st_size
