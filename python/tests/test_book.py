import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import tenkan

HOME = Path(__file__).parents[2]
SAMPLES = HOME / "data-samples"
NAMES = ["bonds", "clauses", "bond_quotes", "stock_quotes", "curves", "spreads", "positions"]
QUICK = {"var.scenarios": 300, "var.observations": 40}


@pytest.fixture(scope="module")
def tables():
    read = {name: pd.read_csv(SAMPLES / f"{name}.csv", float_precision="round_trip") for name in NAMES}
    read["bond_quotes"] = read["bond_quotes"].assign(date=lambda rows: pd.to_datetime(rows.date)).set_index("date")
    return {**read, "positions": read["positions"].query("portfolio in ['A', 'hedged']")}


@pytest.fixture(scope="module")
def book(tables):
    with tenkan.open(tables, settings=QUICK) as opened:
        yield opened


def totals(table):
    return table[table.instrument_id.isna()].set_index("portfolio")


def test_own_scenarios_are_priced_as_a_stress_is(book, tables):
    stocks = tables["stock_quotes"].stock_id.unique()
    moves = pd.DataFrame({f"stock:{one}": [0, np.log(0.7)] for one in stocks} | {"rates:JPY:5": [0, 0.01]}, ["no", "x"])
    pnl = book.revalue(moves)
    stress = totals(book.stress([{"name": "x", "stock-pct": -30, "rates-bp": 100}]))
    assert pnl.loc["x"].to_dict() == pytest.approx(stress.pnl.to_dict(), rel=1e-9)
    assert pnl.loc["no"].abs().max() < 1
    with pytest.raises(tenkan.InputError, match="stock:ST0001 is not in the market"):
        book.revalue(pd.DataFrame({"stock:ST0001": [0.1]}))


def test_twice_the_book_has_twice_the_risk_and_a_hedge_has_less(book, tables):
    var = totals(book.var()).query("factor == 'all' and method == 'monte_carlo'")
    doubled = book.what_if(tables["positions"].query("portfolio == 'A'")).query("method == 'monte_carlo'").iloc[0]
    assert doubled.var_before == pytest.approx(var["var"]["A"], rel=1e-9)
    assert doubled.var_after == pytest.approx(2 * doubled.var_before, rel=1e-9)
    trades = book.hedge("A", ["ST001", "ST002"])
    assert book.what_if(trades).query("method == 'monte_carlo'").es_after.item() == pytest.approx(trades.es_after[0])
    with pytest.raises(tenkan.InputError, match="NONE cannot be valued"):
        book.what_if([{"portfolio": "A", "instrument_id": "NONE", "quantity": 1}])
    assert "unknown_instrument" not in set(book.problems().code)


def test_a_bad_cell_is_named_and_a_bad_bond_is_a_problem(tables):
    bonds = tables["bonds"].astype({"coupon_pct": object})
    bonds.loc[3, "coupon_pct"] = "high"
    with pytest.raises(tenkan.InputError, match="bonds row 3, column coupon_pct: 'high' is not a number"):
        tenkan.open({**tables, "bonds": bonds}, settings=QUICK)
    with pytest.raises(tenkan.InputError, match="no input table position"):
        tenkan.open({"position": tables["positions"]})
    stocks = tables["stock_quotes"].query("stock_id != 'ST001'")
    with tenkan.open({**tables, "stock_quotes": stocks}, settings=QUICK) as opened:
        assert "CB001" in set(opened.problems().query("severity == 'error'").id)


def test_an_interrupt_stops_the_work_and_leaves_the_engine(book, tables, capsys):
    # A job that a shell starts in the background ignores interrupts.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with tenkan.open(tables, settings={**QUICK, "var.scenarios": 2_000_000, "var.lattice": "full"}) as slow:
        threading.Timer(5, os.kill, [os.getpid(), signal.SIGINT]).start()
        with pytest.raises(KeyboardInterrupt):
            slow.var()
    assert "Revaluing" in capsys.readouterr().err
    assert len(book.exposures()) == len(tables["positions"]) + 2


def test_a_regression_takes_a_dataframe():
    random = np.random.default_rng(1)
    data = pd.DataFrame({"x": random.normal(size=50), "y": random.normal(size=50)})
    found = tenkan.regress(data, "y ~ x").coefficients.set_index("term").estimate
    assert [found["x"], found["intercept"]] == pytest.approx(np.polyfit(data.x, data.y, 1))
    with pytest.raises(tenkan.InputError, match="z"):
        tenkan.regress(data, "y ~ z")


def test_the_tour_draws_its_picture(tmp_path):
    subprocess.run([sys.executable, HOME / "python/tour.py", SAMPLES, tmp_path / "tour.png"], check=True)
    assert (tmp_path / "tour.png").stat().st_size > 10_000


def test_an_installed_wheel_gives_the_var_of_the_command_line(tmp_path):
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--no-index", "--no-build-isolation"]
    subprocess.run([*pip, "--target", tmp_path / "site", HOME / "python"], check=True)
    job = [HOME / "tenkan", "var", "--out", "out", "--csv", *(f"--set={key}={value}" for key, value in QUICK.items())]
    subprocess.run(job, cwd=tmp_path, check=True)
    script = f"import tenkan; assert 'site' in tenkan.jar(); tenkan.open(settings={QUICK}).var().to_csv('own.csv')"
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env={**os.environ, "PYTHONPATH": "site"}, check=True)
    own, theirs = (pd.read_csv(tmp_path / name) for name in ["own.csv", "out/csv/var.csv"])
    np.testing.assert_allclose(own["var"], theirs["var"], rtol=1e-9)


def test_a_running_spark_does_the_work(book, tables, tmp_path):
    pd.to_pickle(tables, tmp_path / "tables.pickle")
    script = f"""
import pandas as pd, tenkan
from pyspark.sql import SparkSession
spark = SparkSession.builder.master("local[2]").config("spark.jars", tenkan.jar()).getOrCreate()
tenkan.open(pd.read_pickle("tables.pickle"), settings={QUICK}).var().to_csv("var.csv")
assert spark.sparkContext._jsc.getPersistentRDDs()
"""
    env = {**os.environ, "PYTHONPATH": str(HOME / "python"), "SPARK_LOCAL_IP": "127.0.0.1"}
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=env, check=True)
    np.testing.assert_allclose(pd.read_csv(tmp_path / "var.csv")["var"], book.var()["var"], rtol=1e-7)
