"""Messages on standard error, and the exit status."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

import typer

from rcreport.problems import InputError, SetupError

FAILED, REFUSED = 1, 2


def say(message: object) -> None:
    typer.echo(str(message), err=True)


class _Warnings(logging.Handler):
    """The typesetter's warnings, such as a character that no font has, each told once."""

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.told: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if (message := record.getMessage()[:200]) not in self.told:
            self.told.add(message)
            say(f"warning: {message}")


@contextmanager
def reporting() -> Iterator[None]:
    logger, handler = logging.getLogger("weasyprint"), _Warnings()
    logger.addHandler(handler)
    try:
        yield
    except (InputError, SetupError) as error:
        say(error)
        raise typer.Exit(REFUSED) from None
    finally:
        logger.removeHandler(handler)


def finish(failed: bool) -> None:
    raise typer.Exit(FAILED if failed else 0)
