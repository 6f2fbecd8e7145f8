import math

import numpy as np
import pandas as pd
import pytest
import tenkan

MARKET = {"date": "2026-03-31", "spread_bp": 150, "rate_pct": 2}
CALL = {"type": "call", "start_date": "2026-01-01", "end_date": "2031-03-31", "price": 100, "trigger_pct": 130}


def bond(*clauses):
    return tenkan.Bond(maturity_date="2031-03-31", conversion_price=100, clauses=clauses)


def test_a_plain_bond_is_a_zero_and_a_call_of_black_and_scholes():
    years = 1826 / 365
    deviation = 0.3 * math.sqrt(years)
    d1 = (math.log(0.95) + 0.02 * years) / deviation + deviation / 2
    normal = [(1 + math.erf(d / math.sqrt(2))) / 2 for d in (d1, d1 - deviation)]
    row = bond().price(date="2026-03-31", close=95, vol_pct=30, spread_bp=0, rate_pct=2).iloc[0]
    assert row.model_price == pytest.approx(95 * normal[0] + 100 * math.exp(-0.02 * years) * (1 - normal[1]), abs=0.002)
    assert row.delta == pytest.approx(normal[0], abs=0.001)


@pytest.mark.parametrize("clause", [CALL, {**CALL, "trigger_days": 15, "window_days": 30}])
@pytest.mark.parametrize("preset", ["desk", "paper"])
def test_an_array_is_priced_as_its_closes_are_one_by_one(clause, preset):
    closes = np.linspace(160, 40, 13)
    together = bond(clause).price(close=closes, vol_pct=30, preset=preset, **MARKET)
    alone = pd.concat([bond(clause).price(close=one, vol_pct=30, preset=preset, **MARKET) for one in closes])
    pd.testing.assert_frame_equal(together, alone.reset_index(drop=True), atol=1e-8)


def test_a_price_gives_its_volatility_back():
    price = bond(CALL).price(close=95, vol_pct=33, **MARKET).model_price[0]
    assert bond(CALL).price(close=95, price=price, **MARKET).implied_vol_pct[0] == pytest.approx(33, abs=1e-4)


def test_what_is_wrong_is_named():
    with pytest.raises(tenkan.InputError, match="clauses, row 2, column price: 'par'"):
        bond(CALL, {"type": "put", "start_date": "2029-03-31", "price": "par"}).price(close=95, vol_pct=30, **MARKET)
    with pytest.raises(tenkan.InputError, match="vol_pc"):
        bond().price(close=95, vol_pc=30, **MARKET)
    with pytest.raises(tenkan.InputError, match="close"):
        bond().price(close=[95, -1, 100], vol_pct=30, **MARKET)
    with pytest.warns(UserWarning, match="spread is 0"):
        bond().price(date="2026-03-31", close=95, vol_pct=30, rate_pct=2)
