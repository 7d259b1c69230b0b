"""Decodes bytes from sensors into typed readings, and encodes readings and alerts as sentences."""
