"""Estimation of the sea from the ship's own motions, and reports of the sea from any source."""
