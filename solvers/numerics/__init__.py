"""Numerical methods that serve more than one model."""
