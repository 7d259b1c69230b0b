"""The hazard of impacts in a fast craft, for each row of seats."""
