"""The Python package beside QuantLib's: python library_timing.py QUANTLIB_MICROSECONDS"""

import statistics
import sys
import time
from collections.abc import Callable

import numpy as np
import tenkan


def seconds(work: Callable[[], object], rounds: int = 1) -> float:
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times[rounds // 2 :])


quantlib = float(sys.argv[1]) / 1e6
call = {"type": "call", "start_date": "2028-03-31", "end_date": "2031-03-31", "price": 100, "trigger_pct": 130}
bond = tenkan.Bond(maturity_date="2031-03-31", conversion_price=100, coupon_pct=1, clauses=[call])
market = {"date": "2026-03-31", "vol_pct": 30, "spread_bp": 150, "rate_pct": 2}
one = seconds(lambda: bond.price(close=95, **market), 60)
many = seconds(lambda: bond.price(close=np.linspace(50, 150, 1000), **market), 6)
print(f"QuantLib, one price at 200 steps with no Greeks: {1e3 * quantlib:.1f} ms")
print(f"One price at 1,000 steps with all its Greeks: {1e3 * one:.1f} ms")
print(f"1,000 closes likewise: {1e3 * many:.0f} ms, which is {many / one:.0f} times one")

books = []
print(f"Opening the samples: {seconds(lambda: books.append(tenkan.open())):.1f} s")
trade = [{"portfolio": "A", "instrument_id": "ST001", "quantity": -1000}]
for name, question in [
    ("The first var", books[0].var),
    ("The second", books[0].var),
    ("A stress", lambda: books[0].stress([{"name": "crash", "stock-pct": -30}])),
    ("A what-if", lambda: books[0].what_if(trade)),
]:
    print(f"{name}: {seconds(question):.1f} s")
