"""The parts from which every page is built. Nothing here names a model."""
