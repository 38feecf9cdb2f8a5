"""One fault of each exercise, for Hypothesis to find. Usage: faults.py EXERCISE SEED.

It prints the shrunk input, or null, and the milliseconds that the search took.
"""

import json
import sys
import time

from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st


def gcd(faulty, a, b):
    while b > 1 if faulty else b != 0:
        a, b = b, a % b
    return a


def stretch(faulty, a):
    best = here = 0
    for cell in a:
        here += cell
        if (cell if faulty else here) < 0:
            here = 0
        best = max(best, here)
    return best


def insertion(faulty, a):
    a = list(a)
    for i in range(1, len(a)):
        key, j = a[i], i - 1
        while j >= 0 and a[j] > key:
            a[j + 1] = a[j]
            j -= 1
        a[j + 1] = a[i] if faulty else key
    return a


def power(faulty, b, e):
    p = 1
    while e > 0:
        if e % 2 == 1:
            p *= b
        b = b + b if faulty else b * b
        e //= 2
    return p


def leap(faulty, year):
    return year % 4 == 0 and (year % 100 != 0 or year % (1000 if faulty else 400) == 0)


def distinct(faulty, a):
    return len({i for i in range(len(a)) if i == 0 or a[i] != a[i - 1]} if faulty else set(a))


def prime(faulty, n):
    d = 2
    while (d < n and d <= 7) if faulty else d * d <= n:
        if n % d == 0:
            return False
        d += 1
    return n >= 2


def marks(faulty, score):
    return 3 if score >= 88 and not (faulty and score >= 100) else 2 if score >= 73 else 1 if score >= 60 else 0


LISTS = st.lists(st.integers())
# Trial division needs a bound on n, or one large prime would take for ever.
EXERCISES = {
    "gcd": (gcd, {"a": st.integers(1), "b": st.integers(1)}),
    "stretch": (stretch, {"a": LISTS}),
    "insertion": (insertion, {"a": LISTS}),
    "power": (power, {"b": st.integers(), "e": st.integers(0, 40)}),
    "leap": (leap, {"year": st.integers(1)}),
    "distinct": (distinct, {"a": LISTS}),
    "prime": (prime, {"n": st.integers(0, 10**6)}),
    "marks": (marks, {"score": st.integers(0, 100)}),
}
program, strategies = EXERCISES[sys.argv[1]]
failing = None


@seed(int(sys.argv[2]))
@settings(max_examples=2000, database=None, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.fixed_dictionaries(strategies))
def agrees(inputs):
    global failing
    if program(True, **inputs) != program(False, **inputs):
        # Hypothesis runs the shrunk input last.
        failing = inputs
        raise AssertionError


start = time.perf_counter()
try:
    agrees()
except AssertionError:
    pass
print(json.dumps({"input": failing, "time": 1000 * (time.perf_counter() - start)}))
