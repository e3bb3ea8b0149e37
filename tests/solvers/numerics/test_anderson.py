import numpy as np
import pytest

from solvers.numerics.anderson import Anderson


def test_a_linear_map_is_solved_in_as_many_steps_as_it_has_unknowns_even_if_it_explodes():
    slope, constant = np.diag([0.999, -3.0, 0.5, 2.0]), np.array([0.01, 2.0, 3.0, 4.0])
    mixer, point = Anderson(memory=4, damping=1.0), np.zeros(4)
    for _ in range(6):
        point = mixer.next(point, slope @ point + constant - point)
    assert point == pytest.approx(constant / (1 - slope.diagonal()))


def test_after_forgetting_it_takes_a_plain_damped_step():
    mixer = Anderson(memory=4, damping=0.25)
    mixer.next(np.zeros(2), np.ones(2))
    mixer.forget()
    assert mixer.next(np.ones(2), np.array([4.0, 8.0])) == pytest.approx([2.0, 3.0])
