"""The risks at each speed and heading. Each hazard has its own module."""
