"""SciPy's solve_ivp on the problems of the stepping benchmark.

Reads {problem, method, end, y0, tolerances: [[rtol, atol]], seconds} as JSON. Prints, for each tolerance, the
least processor time of one solve and the final state.
"""

import json
import sys
import time

import numpy as np
from scipy.integrate import solve_ivp
from scipy.sparse import diags


def lorenz(t, y):
    a, b, c = y.tolist()
    return [10 * (b - a), a * (28 - c) - b, a * b - 8 / 3 * c]


def kepler(t, y):
    a, u, b, v = y.tolist()
    pull = (a * a + b * b) ** -1.5
    return [u, -a * pull, v, -b * pull]


MASSES = np.arange(1.0, 8.0)
IDENTITY = np.eye(7)


def pleiades(t, y):
    position = y[::2].reshape(2, 7)
    apart = position[:, None, :] - position[:, :, None]
    out = np.empty(28)
    out[::2] = y[1::2]
    out[1::2] = ((apart * ((apart * apart).sum(0) + IDENTITY) ** -1.5) @ MASSES).ravel()
    return out


def robertson(t, y):
    a, b, c = y.tolist()
    first, third = -0.04 * a + 1e4 * b * c, 3e7 * b * b
    return [first, -first - third, third]


def van_der_pol(t, y):
    a, b = y.tolist()
    return [b, 1000 * (1 - a * a) * b - a]


def fisher(t, y):
    return 1000 * np.diff(y, 2, prepend=y[0], append=y[-1]) + y * (1 - y)


def measure(job, rtol, atol):
    f = globals()[job["problem"].replace("-", "_")]
    size = len(job["y0"])
    extra = {"jac_sparsity": diags([1, 1, 1], [-1, 0, 1], (size, size))} if f is fisher else {}
    times = []
    while not times or sum(times) < job["seconds"]:
        start = time.process_time()
        result = solve_ivp(f, (0, job["end"]), job["y0"], job["method"], rtol=rtol, atol=atol, **extra)
        times.append(time.process_time() - start)
    return {"seconds": min(times), "y": result.y[:, -1].tolist()} if result.success else None


if __name__ == "__main__":
    job = json.load(sys.stdin)
    print(json.dumps([measure(job, rtol, atol) for rtol, atol in job["tolerances"]]))
