"""Reads recordings, and gives each of their lines a time."""
