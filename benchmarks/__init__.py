"""Speed, memory and load, each beside its peer."""
