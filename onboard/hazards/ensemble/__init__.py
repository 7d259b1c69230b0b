"""Simulates many half hours of roll in the irregular sea, for every speed and heading."""
