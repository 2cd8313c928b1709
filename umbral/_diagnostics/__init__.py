"""The warnings."""
