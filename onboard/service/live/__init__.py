"""The live daemon, and its use of the computer's clock, links, threads and files."""
