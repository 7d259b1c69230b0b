"""Parses the text formats of NMEA 2000 gateways: canboat plain, Yacht Devices RAW, iKonvert and candump."""

import binascii
import re
from typing import NamedTuple

_BYTE = "[0-9A-Fa-f]{2}"
_CAN_ID = "(?P<id>[01][0-9A-Fa-f]{7})"
_PLAIN = re.compile(
    rf"[^,]{{0,40}},[0-7],(?P<pgn>\d{{1,6}}),(?P<sender>\d{{1,3}}),\d{{1,3}},(?P<size>\d{{1,4}})"
    rf"(?P<hex>(?:,{_BYTE})*+)",
    re.ASCII,
)
_IKONVERT = re.compile(
    r"!PDGY,(?P<pgn>\d{1,6}),[0-7],(?P<sender>\d{1,3}),\d{1,3},[\d.]{1,20},(?P<base64>[\w+/]++=*)", re.ASCII
)
_FRAMES = (
    re.compile(rf"(?:\d\d:\d\d:\d\d\.\d+ [RT] )?{_CAN_ID}(?P<hex>(?: {_BYTE}){{1,8}})", re.ASCII),
    re.compile(rf"(?:\([\d.]+\) +)?\w+ +{_CAN_ID}(?:#| +\[\d\] )(?P<hex>(?: ?{_BYTE}){{1,8}})", re.ASCII),
)
SIGN = rf"!PDGY,\d|,[0-7],\d{{5,6}},\d+,\d+,\d+,{_BYTE},|\b[01][0-9A-Fa-f]{{7}}(?:#| +\[8\] | {_BYTE} )"
"""A pattern that is found in any gateway's line, even one that is cut short."""


class Packet(NamedTuple):
    """A whole NMEA 2000 message, or one frame of it."""

    pgn: int
    sender: int
    data: bytes


def packet_in(text: str) -> Packet | None:
    """Return the packet in a gateway's line, or None if the line is in no known format or is cut short."""
    if text.startswith("!"):
        return _ikonvert(text)
    if match := _PLAIN.fullmatch(text):
        data = bytes.fromhex(match["hex"].replace(",", ""))
        return (
            Packet(int(match["pgn"]), int(match["sender"]), data) if len(data) == int(match["size"]) else None
        )
    for pattern in _FRAMES:
        if match := pattern.fullmatch(text):
            can_id = int(match["id"], 16)
            pgn = can_id >> 8 & 0x3FFFF
            # In a PGN below 0xF000, the low byte is the receiver's address and not part of the PGN.
            pgn &= 0x3FFFF if pgn & 0xF000 == 0xF000 else 0x3FF00
            return Packet(pgn, can_id & 0xFF, bytes.fromhex(match["hex"]))
    return None


def _ikonvert(text: str) -> Packet | None:
    if not (match := _IKONVERT.fullmatch(text)):
        return None
    try:
        data = binascii.a2b_base64(match["base64"], strict_mode=True)
    except binascii.Error:
        return None
    return Packet(int(match["pgn"]), int(match["sender"]), data)
