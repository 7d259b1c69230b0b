"""The engine's second stage, which holds what is believed about the ship and the sea."""
