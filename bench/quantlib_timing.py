"""Times QuantLib. Takes the steps and some parities; prints its version, microseconds a
revaluation, and the price at each parity with zero spread.

The bond and the market are those of KernelBenchmark.
"""

import random
import statistics
import sys
import time

import QuantLib as ql

STEPS = int(sys.argv[1])
ROUNDS = 7 if STEPS <= 800 else 1
REVALUATIONS = max(1, 150 * 200**2 // STEPS**2)

TODAY = ql.Date(31, 3, 2026)
MATURITY = ql.Date(31, 3, 2031)
FIRST_CALL = ql.Date(31, 3, 2028)


def soft_callable_bond():
    # QuantLib has call dates, not windows: one a week gives every step one.
    calls = ql.CallabilitySchedule()
    day = FIRST_CALL
    while day < MATURITY:
        calls.append(ql.SoftCallability(ql.BondPrice(100, ql.BondPrice.Clean), day, 1.3))
        day += 7
    schedule = ql.Schedule(
        TODAY,
        MATURITY,
        ql.Period(ql.Semiannual),
        ql.NullCalendar(),
        ql.Unadjusted,
        ql.Unadjusted,
        ql.DateGeneration.Backward,
        False,
    )
    return ql.ConvertibleFixedCouponBond(
        ql.AmericanExercise(TODAY, MATURITY),
        1.0,
        calls,
        TODAY,
        0,
        [0.01],
        ql.ActualActual(ql.ActualActual.ISMA),
        schedule,
        100.0,
    )


def main():
    ql.Settings.instance().evaluationDate = TODAY
    days = ql.Actual365Fixed()
    parity, vol, rate, spread = (ql.SimpleQuote(x) for x in (100, 0.3, 0.02, 0.0))
    process = ql.BlackScholesMertonProcess(
        ql.QuoteHandle(parity),
        ql.YieldTermStructureHandle(ql.FlatForward(TODAY, 0.01, days)),
        ql.YieldTermStructureHandle(ql.FlatForward(TODAY, ql.QuoteHandle(rate), days)),
        ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, ql.NullCalendar(), ql.QuoteHandle(vol), days)),
    )
    bond = soft_callable_bond()
    bond.setPricingEngine(ql.BinomialConvertibleEngine(process, "crr", STEPS, ql.QuoteHandle(spread)))
    prices_without_credit = []
    for value in sys.argv[2:]:
        parity.setValue(float(value))
        prices_without_credit.append(bond.NPV())

    draw = random.Random(1)
    rounds = []
    for _ in range(ROUNDS):
        spent = 0.0
        for _ in range(REVALUATIONS):
            parity.setValue(100 * draw.lognormvariate(0, 0.06))
            vol.setValue(draw.gauss(0.3, 0.02))
            rate.setValue(draw.gauss(0.02, 0.001))
            spread.setValue(draw.gauss(0.02, 0.001))
            # Only the pricing is timed, not Python's work around it.
            start = time.perf_counter()
            bond.NPV()
            spent += time.perf_counter() - start
        rounds.append(spent / REVALUATIONS * 1e6)
    print(ql.__version__, statistics.median(rounds), *prices_without_credit)


if __name__ == "__main__":
    main()
