"""A passage plan in words, and as a sheet with a map and a timeline."""
