"""The screens. Each is a `BridgeScreen` that is filled with panels."""
