"""The stability and vulnerability reports, for paper and for a terminal."""
