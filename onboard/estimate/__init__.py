"""Estimates of the ship's condition and of the sea, made from her measured motions."""
