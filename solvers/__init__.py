"""The economics: the model contract, shared numerics, and one package per model that exposes `MODEL`."""
