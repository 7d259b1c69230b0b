"""Tells an installer what data a live link or a recording holds."""
