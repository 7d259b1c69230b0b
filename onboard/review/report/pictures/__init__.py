"""The report's pictures: plots against time, and her track."""
