"""Parametric roll by the class society's method, which is shown beside Onboard's own."""
