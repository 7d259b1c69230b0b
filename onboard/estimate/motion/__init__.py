"""The stored history of the ship's motions, and the quantities that are computed from each sample."""
