"""The engine's third stage, which watches her measured motions. Nothing here reads a prediction."""
