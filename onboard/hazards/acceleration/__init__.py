"""The hazards of acceleration in a displacement ship, to her people and her cargo."""
