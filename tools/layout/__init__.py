"""Checks which crates and modules may know of each other."""
