"""Printed polar charts: one sheet, a booklet, and the class society's chart."""
