"""Integrates with a class in solve_ivp, and reports as solvers.test.ts expects. The problem is that of problem.h."""
import json

import numpy as np
from scipy.integrate import solve_ivp

END = 2.0


def slope(t, y):
    return [y[0] * np.cos(t) * y[1] * (1 + t * t), -2 * t * y[1] ** 2 * y[0] * np.exp(-np.sin(t))]


def error(t, y):
    return float(np.max(np.hypot(y[0] - np.exp(np.sin(t)), y[1] - 1 / (1 + t * t))))


def solved(method, **options):
    solution = solve_ivp(slope, (0, END), [1.0, 1.0], method=method, **options)
    assert solution.success
    return solution


def report(method, steps):
    fixed = [solved(method, first_step=END / n, max_step=END / n, rtol=1e3) for n in (steps, 2 * steps)]
    assert [len(each.t) - 1 for each in fixed] == [steps, 2 * steps]
    adaptive = solved(method, rtol=1e-8, atol=1e-8)
    dense = solved(method, rtol=1e-8, atol=1e-8, dense_output=True, events=lambda t, y: y[1] - 0.5)
    times = np.linspace(0, END, 101)
    print(json.dumps({
        "errors": [error(END, each.y[:, -1]) for each in fixed],
        "adaptive": error(END, adaptive.y[:, -1]),
        "evaluations": adaptive.nfev,
        "atSteps": error(adaptive.t, adaptive.y),
        "betweenSteps": error(times, dense.sol(times)),
        "event": dense.t_events[0][0],
    }))
