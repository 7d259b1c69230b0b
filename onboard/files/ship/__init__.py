"""Reads the ship file, and checks its keys."""
