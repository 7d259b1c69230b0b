"""The one error that users are meant to see, and how their own text is quoted back to them."""


class InputError(ValueError):
    """Bad input. The message names the file or source, the place in it and the fix."""


class FileError(InputError):
    """A fault in one file. The `problem` is kept apart, for a message that already names the file."""

    def __init__(self, file: object, problem: str) -> None:
        super().__init__(file, problem)
        self.file, self.problem = file, problem

    def __str__(self) -> str:
        return f"{self.file}: {self.problem}"


class UnconfirmedEntry(InputError):
    """An entry that is unlikely but possible. It is accepted if it is sent again as confirmed."""


def printable(text: str, longest: int = 300) -> str:
    """Shorten outside text, and spell out its control characters so that no terminal obeys them."""
    shown = "".join(c if c.isprintable() or c == "\u3000" else repr(c)[1:-1] for c in text[:longest])
    return shown + "…" * (len(text) > longest)
