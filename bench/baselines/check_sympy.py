"""The order check as one would plainly write it in SymPy, for comparison.

Usage: check_sympy.py [--full] FILE...
Prints the orders and the seconds spent after the imports, as JSON. Tables with long numbers are
evaluated to 80 digits and held to a fixed tolerance; the others are simplified symbolically.
--full adds the embedded order, B, C, D, the matrix M and the stability function.
"""
import json
import re
import sys
import time
from functools import lru_cache

import sympy
from sympy import Matrix, Rational


@lru_cache(maxsize=None)
def forests(size, largest):
    """Multisets of trees with `size` vertices in all, no tree later than `largest` = (order, index)."""
    if size == 0:
        return [()]
    return [
        ((order, index),) + rest
        for order in range(1, min(size, largest[0]) + 1)
        for index in range(len(trees(order)))
        if (order, index) <= largest
        for rest in forests(size - order, (order, index))
    ]


@lru_cache(maxsize=None)
def trees(order):
    return forests(order - 1, (order, 0))


def order_of(A, b, tidy, is_zero):
    rows = [[(j, a) for j, a in enumerate(A.row(i)) if a != 0] for i in range(A.rows)]

    @lru_cache(maxsize=None)
    def stage(order, index):
        vector, density = [1] * A.rows, order
        for child in trees(order)[index]:
            vector = [tidy(x * y) for x, y in zip(vector, lifted(*child))]
            density *= stage(*child)[1]
        return vector, density

    @lru_cache(maxsize=None)
    def lifted(order, index):
        vector = stage(order, index)[0]
        return [tidy(sum(a * vector[j] for j, a in row)) for row in rows]

    order = 1
    while True:
        for index in range(len(trees(order))):
            vector, density = stage(order, index)
            if not is_zero(sum(w * x for w, x in zip(b, vector)) - Rational(1, density)):
                return order - 1
        order += 1


def analyse_further(A, b, is_zero):
    s = A.rows
    c = A * sympy.ones(s, 1)
    power = lambda k: c.applyfunc(lambda x: x**k)
    weigh = b.multiply_elementwise
    for residual in (
        lambda k: [b.dot(power(k - 1)) - Rational(1, k)],
        lambda k: A * power(k - 1) - power(k) / k,
        lambda k: A.T * weigh(power(k - 1)) - (b - weigh(power(k))) / k,
    ):
        next((k for k in range(1, 2 * s + 2) if not all(map(is_zero, residual(k)))), None)
    BA = sympy.diag(*b) * A
    all(map(is_zero, BA + BA.T - b * b.T))
    return (A - sympy.ones(s, 1) * b.T).charpoly().all_coeffs(), A.charpoly().all_coeffs()


def check(path, full):
    method = json.load(open(path))
    names = {}
    for name, text in method.get("constants", {}).items():
        names[name] = sympy.sympify(text, locals=names, rational=True)
    rounded = re.search(r"\d{12}", json.dumps([method["A"], method["b"], method.get("bhat")]))
    number = lambda text: sympy.sympify(text, locals=names, rational=True)
    read = (lambda text: number(text).evalf(80)) if rounded else number
    tidy = (lambda x: x) if rounded else sympy.expand
    is_zero = (lambda x: abs(x) < 1e-14) if rounded else (lambda x: sympy.simplify(x).equals(0))

    s = len(method["b"])
    A = Matrix([[read(x) for x in row] + [0] * (s - len(row)) for row in method["A"]])
    b = Matrix([read(x) for x in method["b"]])
    if full:
        analyse_further(A, b, is_zero)
        if "bhat" in method:
            order_of(A, [read(x) for x in method["bhat"]], tidy, is_zero)
    return order_of(A, b, tidy, is_zero)


start = time.perf_counter()
orders = [check(path, "--full" in sys.argv) for path in sys.argv[1:] if path != "--full"]
print(json.dumps({"orders": orders, "seconds": time.perf_counter() - start}))
