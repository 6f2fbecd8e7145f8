"""From DataFrames to a price curve, a VaR, a stress and a hedge: python tour.py DATA PICTURE.png"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import tenkan

data, picture = sys.argv[1:]
_, (curve, losses, ladder) = plt.subplots(1, 3, figsize=(14, 4), layout="constrained")

# One bond needs no book, and no Spark.
put = {"type": "put", "start_date": "2029-03-31", "price": 100}
bond = tenkan.Bond(maturity_date="2031-03-31", conversion_price=100, clauses=[put])
prices = bond.price(date="2026-03-31", close=np.linspace(20, 180, 200), vol_pct=30, spread_bp=150, rate_pct=2)
prices.plot(x="parity", y=["model_price", "bond_floor"], ax=curve, title="Price against parity")

names = ["bonds", "clauses", "bond_quotes", "stock_quotes", "curves", "spreads", "positions"]
tables = {name: pd.read_csv(Path(data) / f"{name}.csv") for name in names}
tables["positions"] = tables["positions"].query("portfolio == 'A'")

with tenkan.open(tables, settings={"var.scenarios": 2000}) as book:
    print(book.var().query("instrument_id.isna() and factor == 'all'")[["method", "var", "es"]])
    vectors = book.table("pnl_vectors").query("instrument_id.isna() and method == 'monte_carlo'")
    losses.hist(vectors["pnl"].iloc[0], bins=50)
    losses.set_title("Ten days' P&L")

    stress = book.stress([{"name": f"{pct:+}%", "stock-pct": pct} for pct in range(-40, 41, 20)])
    stress.query("instrument_id.isna()").sort_values("pnl").plot.bar(x="scenario", y="pnl", ax=ladder, title="Stocks")

    stocks = book.table("hedge_ratios")["stock_id"]
    trades = book.hedge("A", stocks)
    print(trades[["instrument_id", "quantity"]])
    print(book.what_if(trades)[["method", "es_before", "es_after"]])

plt.savefig(picture)
