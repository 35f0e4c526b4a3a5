"""The one error that users see."""

from collections.abc import Iterator
from contextlib import contextmanager

from toolkit.model.wording.messages import Language, Message, say


class InputError(Exception):
    """This error means that input cannot be used. Its text names the file, the cause and the remedy."""

    def __init__(self, message: Message, file: str = "", language: Language = "en") -> None:
        super().__init__(message, file, language)
        self.message = message
        self.file = file
        self.language = language

    @property
    def code(self) -> str:
        """A name for the cause that is the same in every language."""
        return self.cause.key.split(".")[1]

    @property
    def cause(self) -> Message:
        """The innermost message, without the file, key or case that the others add."""
        cause = self.message
        while isinstance(inner := dict(cause.fields).get("cause"), Message):
            cause = inner
        return cause

    def __str__(self) -> str:
        text = self.message.text(self.language)
        return f"{self.file}: {text}" if self.file else text


def refuse(code: str, /, **fields: object) -> InputError:
    """Returns the error to raise for the catalogue's entry `error.CODE`."""
    return InputError(say(f"error.{code}", **fields))


@contextmanager
def while_checking(place: Message) -> Iterator[None]:
    """Prefixes a refusal with the case or member in which it arose."""
    try:
        yield
    except InputError as error:
        raise refuse("within", place=place, cause=error.message) from None


@contextmanager
def naming(source: str) -> Iterator[None]:
    """Prefixes a refusal with the file or layer that holds the conditions."""
    try:
        yield
    except InputError as error:
        if not source:
            raise
        raise refuse("in_file", file=source, cause=error.message) from None
