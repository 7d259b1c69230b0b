"""The rule sets, one in each file. Each names its source, and has `criteria(condition)` in its own units."""
