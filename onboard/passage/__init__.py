"""Judging a route under a forecast.

Like the engine it does no I/O, and it uses the same hazards and advice.
"""
