from contextlib import closing

import pytest

from onboard.commands import Acknowledge, Silence
from onboard.facts.advice import Alter
from onboard.logbook.reader import LogReader
from onboard.nmea.bridge_alerts import AlertCommand
from onboard.service.live.alert_system import AlertSystem
from onboard.snapshot import AlertView
from onboard.words.sentences import say
from tests.service.aboard import Peer, heavy_roll, install, thread, wire
from tests.wire import checked

ACKNOWLEDGE = checked("CAACN,120000.00,ONB,10001,1,A,C")


def alert(name="roll-limit", priority="alarm", state="unacknowledged", text="Heavy roll."):
    return AlertView(id=name, priority=priority, state=state, raised="now", title="Title", text=text)


def test_an_alarm_goes_out_and_only_the_configured_source_can_acknowledge_it(place, peer):
    with closing(Peer()) as system:
        output = f'[[alert_output]]\nurl = "{system.url}"\n'
        with thread(install(place, peer.url, f"{system.url}\nacknowledge = true", more=output)):
            system.hear("ALC")
            system.hear("HBT,30,A")
            peer.send(wire(3, motion=heavy_roll))
            system.hear("ALF", ",A,V,ONB,10001,1,1,")
            peer.send([ACKNOWLEDGE])
            system.hear("ARC", "ONB,10001,1,A")
            system.send([ACKNOWLEDGE])
            system.hear("ALF", ",A,A,ONB,10001,1,2,")
            system.hang_up()
            system.hear("ALF", ",A,A,ONB,10001,1,2,")
    with closing(LogReader(place / "v.db")) as log:
        assert [command for _, command in log.commands()] == [
            Acknowledge(alert="roll-limit", by="source wire2")
        ]


def test_each_change_is_told_once_and_the_list_every_half_minute():
    sent = []
    system = AlertSystem(sent.append)
    for second in range(61):
        system.follow(second, [alert(text=f"Slow down. {second}°")] if 5 <= second < 40 else [])
    firsts = [text[3:6] for text in sent if "ALF,2,2" not in text]
    assert firsts == ["ALC", "HBT", "ALF", "ALC", "HBT", "ALF", "ALC", "HBT"]
    assert ["10001" in text for text in sent if "ALC" in text] == [False, True, False]
    assert ",A,N,ONB,10001,1,2," in sent[-4]


def test_what_cannot_be_done_is_refused_and_other_makers_orders_are_ignored():
    sent = []
    system = AlertSystem(sent.append)
    system.follow(0, [alert(), alert("sea-mismatch", "caution", "active")])

    def answer(*order):
        sent.clear()
        return system.answer(0, AlertCommand(*order), "bam", allowed=True), [text[3:6] for text in sent]

    for order in (("transfer", 10001), ("acknowledge", 10011), ("acknowledge", 10003), ("acknowledge", 0)):
        assert answer(*order, 1) == ([], ["ARC"])
    assert answer("acknowledge", 10001, 1, "XYZ") == ([], [])
    assert answer("repeat", 10001, 1) == ([], ["ALF", "ALF"])
    assert answer("silence", 0, 0, "") == ([Silence(by="source bam")], [])


@pytest.mark.parametrize(("state", "escalations"), [("unacknowledged", "0123"), ("acknowledged", "0")])
def test_an_unacknowledged_warning_is_repeated_with_its_order_whole(state, escalations):
    sent = []
    system = AlertSystem(sent.append)
    for second in range(900):
        system.follow(
            second, [alert("roll-risk", "warning", state, "Increase to 16.5 kn, starboard to 120°. Danger.")]
        )
    texts = [text.split("*")[0].split(",") for text in sent if "ALF,2,2" in text]
    assert "".join(fields[-2] for fields in texts) == escalations
    assert {fields[-1] for fields in texts} == {"Increase to 16.5 kn^2C starboard to 120^B0"}


def test_a_new_order_is_sent_though_the_alert_stands():
    sent = []
    system = AlertSystem(sent.append)
    for second in range(60):
        order = Alter(90, 10, "port" if second < 10 else "starboard", None)
        view = alert(state="acknowledged", text=say(order)[:4]).model_copy(update={"order_fact": order})
        system.follow(second, [view])
    assert [text.split(",")[-1][:4] for text in sent if "ALF,2,2" in text] == ["Port", "Star"]
