"""The engine's first stage, which turns the readings of many devices into one value for each quantity."""
