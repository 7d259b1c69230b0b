"""Her hull: its shape, hydrostatics and righting levers."""
