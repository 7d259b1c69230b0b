"""Reads and writes routes, and reads the land and the areas that a route must avoid."""
