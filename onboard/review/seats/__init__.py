"""A fast craft's wheelhouse card."""
