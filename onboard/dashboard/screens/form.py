"""A screen of fields that makes one command. If the command is refused, it stays open and says why."""

from typing import ClassVar

from pydantic import ValidationError
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, VerticalScroll
from textual.widget import Widget
from textual.widgets import Input, Static

from onboard.commands import Command
from onboard.dashboard.screens.base import BridgeScreen, Send
from onboard.engine.details import Details
from onboard.errors import InputError
from onboard.presenter.entries import typed_number
from onboard.snapshot import Snapshot
from onboard.words.formats import plain
from onboard.words.sentences import phrase


class NumberField(Input):
    """A field that shows every key typed, so that "-0.2" or "20 ft" is refused and never misread."""

    def __init__(self, id: str, value: float | None = None) -> None:
        text = "" if value is None else f"{value:g}"
        super().__init__(text, id=id, placeholder="______", compact=True)
        self.cursor_blink = False


class TextField(Input):
    def __init__(self, longest: int, text: str = "") -> None:
        super().__init__(
            text, id="text", max_length=longest, placeholder="_" * min(longest, 70), compact=True
        )
        self.cursor_blink = False


def row(name: str, *parts: Widget | str) -> Horizontal:
    cells = (Static(part, markup=False) if isinstance(part, str) else part for part in parts)
    return Horizontal(Static(name, markup=False, classes="name"), *cells, classes="row")


ONE_FIELD_KEYS = {"Enter": "send", "Esc": "cancel"}
"""The keys to list under a form that has only one field."""


class FormScreen(BridgeScreen):
    """A form whose title and note are the catalogue's phrases `form.<KIND>.title` and `form.<KIND>.note`."""

    KIND = ""
    KEYS: ClassVar[dict[str, str]] = {"Tab": "next_field"} | ONE_FIELD_KEYS
    AUTO_FOCUS = "Input"
    # Without priority, digits that arrive in a burst over a slow link overtake the Tab before them.
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("tab,down", "app.focus_next", priority=True),
        Binding("shift+tab,up", "app.focus_previous", priority=True),
    ]

    def __init__(self, send: Send, snapshot: Snapshot, details: Details | None = None) -> None:
        """Make a form that starts from the entries in `snapshot`, and passes its command to `send`."""
        super().__init__()
        self._send, self._sending = send, False
        self._awaiting_confirmation: Command | None = None
        self.snapshot, self.details = snapshot, details

    def fields(self) -> ComposeResult:
        raise NotImplementedError

    def command(self) -> Command:
        """Return the command that the fields give. Raise InputError if they are wrong or incomplete."""
        raise NotImplementedError

    def body(self) -> ComposeResult:
        with VerticalScroll(id="body", can_focus=False):
            yield Static(phrase(f"form.{self.KIND}.title"), markup=False, classes="title")
            yield Static(phrase(f"form.{self.KIND}.note"), markup=False, classes="note")
            yield from self.fields()
        yield Static(id="refusal", markup=False)

    def number(self, id: str, name: str, most: float | None = None) -> float | None:
        """Return a field's number, or None if it is empty. Raise InputError if it holds anything else."""
        field = self.query_one(f"#{id}", NumberField)
        try:
            return typed_number(field.value, name, most)
        except InputError:
            field.focus()
            raise

    def together(
        self, ids: list[str], name: str, what: str, needed: bool, most: float | None = None
    ) -> list[float]:
        """Return the numbers of fields that must be filled together. All may be empty unless `needed`."""
        values = [self.number(id, name, most) for id in ids]
        given = [value for value in values if value is not None]
        if len(given) < len(ids) and (given or needed):
            self.query_one(f"#{ids[values.index(None)]}").focus()
            raise InputError(phrase("form.incomplete", name=name, what=what))
        return given

    def on_input_submitted(self) -> None:
        try:
            self.submit(self.command())
        except InputError as error:
            self._refuse(str(error))
        except ValidationError as error:
            self._refuse("; ".join(f"{fault['loc'][0]}: {fault['msg']}" for fault in error.errors()))

    def submit(self, command: Command) -> None:
        """Send the command. If the daemon has just asked about this same command, send it as confirmed."""

        async def deliver() -> None:
            again = command == self._awaiting_confirmation
            refusal = await self._send(command.model_copy(update={"confirmed": True}) if again else command)
            self._awaiting_confirmation = command if refusal and refusal.needs_confirmation else None
            self._sending = False
            if refusal:
                self._refuse(refusal.text)
            elif self.is_active:
                self.dismiss()

        # A second Enter, pressed while the first is on its way, must not log the entry twice.
        if not self._sending:
            self._sending = True
            self.run_worker(deliver())

    def _refuse(self, why: str) -> None:
        self.query_one("#refusal", Static).update(phrase("form.refused", why=plain(why)))
        self.add_class("-refused")
