"""From a snapshot to what any display shows: which words, how urgent they are, and what comes first.

A display adds only layout and colour. It must pass each text through `words.formats.plain`, or escape it,
because a text may hold names from outside the program.
"""
