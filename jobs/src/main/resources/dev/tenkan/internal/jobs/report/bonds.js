// The universe: parity against premium, and every bond's figures.

const LANGUAGES = new Map([['JPY', 'ja'], ['CNY', 'zh'], ['CNH', 'zh'], ['HKD', 'zh-Hant'], ['TWD', 'zh-Hant']]);

function parityMap(rows) {
  const isExplained = row => row.iv_status === 'solved' || row.iv_status === 'given';
  const ticks = (values, candidates) => candidates.filter(tick => tick >= d3.min(values) && tick <= d3.max(values));
  const parities = [...rows.map(row => row.parity), 70, 130];
  const premiums = [...rows.map(row => row.premium_pct), -2, 20].map(premium => 1.1 * premium);
  // Distressed bonds have premiums in the thousands, which would flatten all the others.
  const squeezed = (domain, range) => d3.scaleSymlog(domain, range).constant(30);
  const chart = frame(
    {label: 'Parity, per 100 of face', values: parities, scale: d3.scaleLog, ticks: ticks(parities, [1, 2, 5, 10, 20, 30, 50, 70, 100, 130, 200, 300, 500, 1000])},
    {label: 'Premium over parity, %', values: premiums, scale: squeezed, ticks: ticks(premiums, [-50, -20, 0, 10, 20, 50, 100, 200, 500, 1000, 5000])},
    1160, 340);
  marks(chart.svg, 'circle', rows, {
    cx: row => chart.x(row.parity),
    cy: row => chart.y(row.premium_pct),
    r: rows.length > 1000 ? 2 : 3.5,
    fill: row => isExplained(row) ? BLUE : AMBER,
    'fill-opacity': 0.7,
  }, row => `${named(row.bond_id)}\nParity ${two(row.parity)}, premium ${two(row.premium_pct)}%`);
  return panel('Parity and premium', 'Both axes are compressed towards high values.',
    legend([['Volatility implied or quoted', BLUE], ['No volatility fits the price: historical is used', AMBER]]), chart.svg.node());
}

const PRICE_UNITS = 'Clean, per 100 of face. Delta and gamma are per point of parity, vega per point of volatility, and CS01 per basis point of spread.';
const PRICE_COLUMNS = [
  textColumn('Currency', 'currency'),
  textColumn('Quoted', 'quote_date', {kind: row => row.quote_date < data.date && 'warning'}),
  numberColumn('Market price', 'market_price', two),
  numberColumn('Model price', 'model_price', two),
  numberColumn('Parity', 'parity', two),
  numberColumn('Premium %', 'premium_pct', two),
  numberColumn('Bond floor', 'bond_floor', two),
  numberColumn('Yield %', 'yield_pct', two),
  numberColumn('Volatility %', 'vol_pct', two),
  textColumn('Its source', 'iv_status', {text: row => row.parity == null ? '' : words(row.iv_status)}),
  numberColumn('Cheap by', 'cheapness', two),
  numberColumn('Spread bp', 'spread_bp', whole),
  numberColumn('Delta', 'delta', three),
  numberColumn('Gamma', 'gamma', format('.4f')),
  numberColumn('Vega', 'vega', three),
  numberColumn('CS01', 'cs01', format('.4f')),
];

function bonds(choice) {
  const held = choice.isNarrowed ? heldBy(choice.book) : instruments;
  const rows = d3.sort(rowsOf('prices').filter(row => held.has(row.bond_id)), row => row.parity == null);
  const convertibles = rows.filter(row => row.parity > 0);
  return rowsOf('prices').length > 0 && [
    scopeNote(choice, 'bonds'),
    convertibles.length > 0 && parityMap(convertibles),
    el('h3', {}, 'Prices and sensitivities'),
    note(PRICE_UNITS),
    el('div', {class: 'dense'}, table([
      textColumn('Bond', 'bond_id', {content: row => link(row.bond_id, {instrument: row.bond_id})}),
      textColumn('Name', 'name', {lang: row => LANGUAGES.get(row.currency)}),
      ...PRICE_COLUMNS,
    ], rows, PAGE_ROWS, true)),
  ];
}
