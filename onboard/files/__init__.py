"""Readers for the files that users supply: ship and installation files, tables, routes and forecasts."""
