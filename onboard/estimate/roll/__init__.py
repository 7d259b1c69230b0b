"""Estimates of the natural roll period, from a seaway or from a free decay, and of its drift."""
