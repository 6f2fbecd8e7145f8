// What a portfolio holds: its Greeks, its leverage, its groups and its positions.

const GREEK_UNITS = 'In money. Gamma is for +1% of the stocks, vega for a point, rho and CS01 for +1 bp, and theta for a day.';
const GREEK_COLUMNS = [['Market value', 'market_value'], ['Delta', 'delta_amount'], ['Gamma', 'gamma_amount'], ['Vega', 'vega'], ['Rho', 'rho'], ['CS01', 'cs01'], ['Theta', 'theta']]
  .map(([title, key]) => numberColumn(title, key, amount));

const issuersOfStocks = new Map(rowsOf('bond_terms').filter(row => row.stock_id != null).map(row => [row.stock_id, row.issuer]));

function cutNote() {
  const kept = rowsOf('positions').length;
  return data.positions > kept ? `The page has room for ${whole(kept)} of the ${whole(data.positions)} positions of all portfolios, each one's largest first.` : '';
}

/** The largest part of the expected shortfall first. */
function positionTable(leading, positions, measure) {
  const key = row => `${bookName(row)}\n${row.instrument_id}`;
  const risks = new Map(rowsOf('contributors', measure).map(row => [key(row), row]));
  const rows = positions.map(row => ({...risks.get(key(row)), ...row}));
  return el('div', {class: 'dense'}, table([
    ...leading,
    numberColumn('Quantity', 'quantity', format(',.2~f')),
    ...GREEK_COLUMNS,
    numberColumn('Its own VaR', 'var', amount),
    numberColumn('Part of the ES', 'component_es', amount),
  ], d3.sort(rows, row => -Math.abs(row.component_es ?? 0))));
}

function leveragePanel(rows) {
  return rows.length > 0 && panel('Leverage', 'Commitment is net of hedges. The ratios are to the net asset value.', table([
    portfolioColumn(true),
    ...[['Long', 'long'], ['Short', 'short'], ['Gross', 'gross'], ['Commitment', 'commitment'], ['Net asset value', 'nav']].map(([title, key]) => numberColumn(title, key, amount)),
    numberColumn('Gross ratio', 'gross_leverage', two),
    numberColumn('Commitment ratio', 'commitment_leverage', two),
    numberColumn('Margin', row => row.margin || null, amount),
  ], rows));
}

/** A tag with one value says nothing. */
function groupPanels(wanted) {
  return d3.groups(d3.sort(rowsOf('var_groups', wanted), row => row.tag, row => row.rank), row => row.tag).filter(([, rows]) => rows.length > 1)
    .map(([tag, rows]) => panel(`By ${tag}`, 'The largest parts of the expected shortfall.', bars(rows.map(row => ({
      label: row.value ?? '(none)',
      value: row.component_es,
      colour: row.component_es > 0 ? RED : GREEN,
      tip: `${row.value ?? '(none)'}\nMarket value ${amount(row.market_value)}\nIts own VaR ${amount(row.var)}`,
    })), `Expected shortfall by ${tag}`)));
}

function details({book, method, level}) {
  const withChildren = name => [...rowsOf(name, book), ...rowsOf(name).filter(row => parents.get(row.portfolio) === book.portfolio)];
  const greeks = withChildren('exposures');
  const positions = rowsOf('positions', book).map(row => ({...row, issuer: row.issuer ?? issuersOfStocks.get(row.instrument_id)}));
  const issuer = textColumn('Issuer', 'issuer', {content: row => row.issuer && link(row.issuer, {issuer: row.issuer})});
  return [
    greeks.length > 0 && panel('Greeks', GREEK_UNITS, table([portfolioColumn(true), textColumn('Currency', 'currency'), ...GREEK_COLUMNS], greeks)),
    leveragePanel(withChildren('leverage')),
    panels(groupPanels({...book, method, ...level})),
    positions.length > 0 && [el('h3', {}, 'Positions'), note(`The largest part of the expected shortfall (ES) first. ${cutNote()}`),
      positionTable([instrumentColumn(), issuer], positions, {method, ...level})],
  ];
}
