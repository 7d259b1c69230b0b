"""The forms for the master's entries. A form checks that it is complete. The daemon checks the figures."""

from typing import ClassVar, get_args

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Input, Static

from onboard.commands import (
    DEEPEST_M,
    LONGEST_NAME,
    LONGEST_ORDERS,
    LONGEST_REMARK,
    Command,
    EnterSea,
    Remark,
    SetDepth,
    SetIntention,
    SetLoading,
    SetStandingOrders,
    TakeOver,
)
from onboard.dashboard.screens.form import ONE_FIELD_KEYS, FormScreen, NumberField, TextField, row
from onboard.errors import InputError
from onboard.presenter.entries import entered_roll_limit, phase_choices
from onboard.snapshot import Caution
from onboard.words.formats import number, plain
from onboard.words.sentences import phrase, term

_SYSTEMS = ("system0", "system1", "system2")
_WAVE_KEYS = ("hs", "tp", "from")
_CAUTIONS: tuple[Caution, ...] = get_args(Caution)
_LEAST_DRAUGHT_M, _LEAST_GM_M, _LEAST_ROLL_LIMIT_DEG = 0.1, 0.01, 1


def _label(field: str) -> str:
    return term("field_label", field)


def _was(value: str) -> str:
    return phrase("form.was", value=value)


class SeaScreen(FormScreen):
    KIND = "sea"
    KEYS: ClassVar[dict[str, str]] = FormScreen.KEYS | {"F4": "withdraw_sea"}
    BINDINGS: ClassVar[list[BindingType]] = [Binding("f4", "withdraw", priority=True)]

    def fields(self) -> ComposeResult:
        yield row("", _label("height"), _label("period"), _label("from"))
        for index, name in enumerate(_SYSTEMS):
            yield row(_label(name), *(NumberField(f"{key}{index}") for key in _WAVE_KEYS))

    def command(self) -> EnterSea:
        what = phrase("form.sea.needs")
        rows = (
            self.together([f"{key}{index}" for key in _WAVE_KEYS], _label(name), what, needed=index == 0)
            for index, name in enumerate(_SYSTEMS)
        )
        return EnterSea(systems=["hs={:g},tp={:g},from={:g}".format(*values) for values in rows if values])

    def action_withdraw(self) -> None:
        self.submit(EnterSea(systems=[]))


class IntentionScreen(FormScreen):
    KIND = "intention"
    KEYS: ClassVar[dict[str, str]] = FormScreen.KEYS | {"F4": "withdraw_intention"}
    BINDINGS: ClassVar[list[BindingType]] = [Binding("f4", "withdraw", priority=True)]

    @property
    def _sectors(self) -> range:
        return range(max(len(self.snapshot.intention.barred_deg), 3))

    def fields(self) -> ComposeResult:
        now = self.snapshot.intention
        yield row(_label("course"), NumberField("course", now.heading_deg))
        yield row(_label("speed"), NumberField("speed", now.speed_kn))
        yield row(_label("cap"), NumberField("cap", now.speed_cap_kn))
        yield row("", _label("from"), _label("to"))
        for index in self._sectors:
            first, last = now.barred_deg[index] if index < len(now.barred_deg) else (None, None)
            yield row(
                _label("sector"), NumberField(f"first{index}", first), NumberField(f"last{index}", last)
            )
        yield Static(phrase("form.intention.choices"), markup=False)
        yield row(_label("caution"), NumberField("caution", _CAUTIONS.index(now.caution) + 1))
        yield row(_label("speed_only"), NumberField("speed_only", now.speed_only))

    def command(self) -> SetIntention:
        course = self.number("course", term("field_name", "course"), 360)
        speed, cap = (
            self.number("speed", term("field_name", "speed")),
            self.number("cap", term("field_name", "cap")),
        )
        sectors = (
            self.together(
                [f"first{index}", f"last{index}"],
                _label("sector"),
                phrase("form.intention.sector_needs"),
                False,
                360,
            )
            for index in self._sectors
        )
        barred = [(sector[0], sector[1]) for sector in sectors if sector]
        return SetIntention(
            heading_deg=course,
            speed_kn=speed,
            speed_cap_kn=cap,
            barred_deg=barred,
            caution=_CAUTIONS[self._choice("caution", (1, 2, 3), 2, "form.intention.cautions") - 1],
            speed_only=bool(self._choice("speed_only", (0, 1), 0, "form.intention.yes_or_no")),
        )

    def _choice(self, id: str, choices: tuple[int, ...], if_empty: int, choices_phrase: str) -> int:
        choice = self.number(id, _label(id))
        if choice is not None and choice not in choices:
            raise InputError(phrase("form.incomplete", name=_label(id), what=phrase(choices_phrase)))
        return if_empty if choice is None else int(choice)

    def action_withdraw(self) -> None:
        self.submit(SetIntention())


class LoadingScreen(FormScreen):
    KIND = "loading"

    def fields(self) -> ComposeResult:
        draught, gm = self.snapshot.ship.draught_m, self.snapshot.roll_period.declared_gm_m
        yield row(_label("draught"), NumberField("draught", draught), _was(number(draught, 2)))
        yield row(_label("gm"), NumberField("gm"), _was(number(gm, 2)))
        limit, source = self.snapshot.motion.roll_limit_deg, self.snapshot.motion.roll_limit_source
        entered = NumberField("limit", entered_roll_limit(self.snapshot))
        yield row(
            _label("limit"), entered, _was(f"{limit:g}"), term("limit_source", source) if source else ""
        )

    def command(self) -> SetLoading:
        draught, gm = self.together(
            ["draught", "gm"], term("field_name", "loading"), phrase("form.loading.needs"), needed=True
        )
        if draught < _LEAST_DRAUGHT_M or gm < _LEAST_GM_M:
            raise InputError(phrase("form.loading.too_small", draught_m=_LEAST_DRAUGHT_M, gm_m=_LEAST_GM_M))
        limit = self.number("limit", term("field_name", "limit"), 60)
        if limit is not None and limit < _LEAST_ROLL_LIMIT_DEG:
            raise InputError(phrase("form.loading.limit_too_small", limit_deg=_LEAST_ROLL_LIMIT_DEG))
        return SetLoading(draught_m=draught, gm_m=gm, roll_limit_deg=limit)


class DepthScreen(FormScreen):
    KIND = "depth"
    KEYS = ONE_FIELD_KEYS

    def fields(self) -> ComposeResult:
        yield row(_label("depth"), NumberField("depth"), _was(number(self.snapshot.own.depth_m, 1)))

    def command(self) -> SetDepth:
        return SetDepth(depth_m=self.number("depth", _label("depth"), DEEPEST_M) or None)


class PhaseScreen(FormScreen):
    KIND = "phase"
    KEYS = ONE_FIELD_KEYS

    def fields(self) -> ComposeResult:
        for key, choice in enumerate(phase_choices(self.snapshot)):
            yield Static(f"{key}  {choice.words}", markup=False)
        yield row(_label("phase"), NumberField("phase"))

    def command(self) -> Command:
        name, what, choices = _label("phase"), phrase("form.phase.needs"), phase_choices(self.snapshot)
        (choice,) = self.together(["phase"], name, what, True, len(choices) - 1)
        if choice % 1:
            raise InputError(phrase("form.incomplete", name=name, what=what))
        return choices[int(choice)].command


class RemarkScreen(FormScreen):
    KIND = "remark"
    KEYS = ONE_FIELD_KEYS

    def fields(self) -> ComposeResult:
        yield TextField(LONGEST_REMARK)

    def command(self) -> Remark:
        if not (text := self.query_one(Input).value.strip()):
            raise InputError(phrase("form.remark.empty"))
        return Remark(text=text)


class TakeOverScreen(FormScreen):
    KIND = "take-over"
    KEYS = ONE_FIELD_KEYS

    def fields(self) -> ComposeResult:
        yield TextField(LONGEST_NAME)

    def command(self) -> TakeOver:
        return TakeOver(name=self.query_one(Input).value.strip() or None)


class StandingOrdersScreen(FormScreen):
    KIND = "standing-orders"
    KEYS = ONE_FIELD_KEYS

    def fields(self) -> ComposeResult:
        orders = self.details.watch.standing_orders if self.details and self.details.watch else None
        field = TextField(LONGEST_ORDERS, plain(orders.text) if orders else "")
        field.select_on_focus = False  # Otherwise the first key would replace all the orders.
        yield field

    def command(self) -> SetStandingOrders:
        return SetStandingOrders(text=self.query_one(Input).value.strip())
