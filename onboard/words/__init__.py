"""From facts to sentences. All the wording is in `catalogue/`, and nothing here decides anything."""
