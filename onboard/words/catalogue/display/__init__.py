"""The words of the displays and the voyage report.

A comment gives the room that a text has on the smallest screen. A longer text is cut short there.
"""

from onboard.words.catalogue.display import casualty, forms, help_page, main, pages, report, watch, web

_PARTS = (casualty, forms, help_page, main, pages, report, watch, web)
PHRASES: dict[str, str] = {name: text for part in _PARTS for name, text in part.PHRASES.items()}
TERMS: dict[str, dict[str, str]] = {name: table for part in _PARTS for name, table in part.TERMS.items()}
