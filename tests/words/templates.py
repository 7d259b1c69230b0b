"""Reading the catalogue's templates."""

from string import Formatter

from onboard.words.catalogue import PHRASES, SENTENCES, TERMS

TABLES = (SENTENCES, PHRASES, *TERMS.values())


def fields(template):
    """Yield the name and the format of each field, including those inside a choice."""
    for _, name, spec, _ in Formatter().parse(template):
        if name is not None:
            yield name, "" if spec.startswith("?") else spec
            if spec.startswith("?"):
                yield from fields(spec[1:])


def rewritten(template, rewrite):
    """Return the template with `rewrite` applied to its words, and its fields left as they are."""
    parts = []
    for literal, name, spec, _ in Formatter().parse(template):
        parts.append(rewrite(literal))
        if name is not None:
            spec = rewritten(spec, rewrite) if spec.startswith("?") else spec
            parts.append(f"{{{name}:{spec}}}" if spec else f"{{{name}}}")
    return "".join(parts)
