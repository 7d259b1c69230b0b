"""Decoders for NMEA 2000 and Signal K, whose messages arrive as lines of text, as NMEA 0183 does."""
