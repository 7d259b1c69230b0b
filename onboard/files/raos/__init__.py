"""Reads the yard's RAOs, and keeps those that strip theory has computed."""
