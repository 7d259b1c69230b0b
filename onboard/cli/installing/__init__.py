"""The commands that set Onboard up on a ship and check her sensors."""
