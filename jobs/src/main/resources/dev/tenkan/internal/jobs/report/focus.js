// One scenario, instrument or issuer, in place of the report.

const termsOf = new Map(rowsOf('bond_terms').map(row => [row.bond_id, row]));
const scenarioNames = rowsOf('scenarios').map(row => row.scenario);

const SHOCKS = new Map([
  ['stock-pct', 'Stocks, %'], ['vol-points', 'Volatility, points'], ['rates-bp', 'Rates, bp'], ['credit-bp', 'Credit spreads, bp'],
  ['credit-multiple', 'Credit spreads, times'], ['fx-pct', 'Foreign currencies, %'], ['basis-pct', 'Bond prices alone, %'],
  ['borrow-bp', 'Cost of borrowing stock, bp'], ['dividend-pct', 'Dividends, %'],
]);

/** A setting of any depth, in a line. */
function spelt(value) {
  if (Array.isArray(value)) {
    return value.map(spelt).join('; ');
  }
  return value instanceof Object ? Object.entries(value).map(([key, part]) => `${key} ${spelt(part)}`).join(', ') : String(value);
}

function scenarioFocus(name, {book}) {
  const shocks = Object.entries(settingsOf('stress').stress?.scenarios?.find(one => String(one.name) === name) ?? {}).filter(([key]) => key !== 'name');
  const place = scenarioNames.indexOf(name);
  const losers = d3.sort(rowsOf('position_stress', book).map(row => ({...row, pnl: row.pnl[place]})).filter(row => row.pnl), row => row.pnl);
  const [total] = rowsOf('stress', {...book, scenario: name});
  return [
    el('h2', {}, `The scenario ${name}, in ${bookName(book)}`),
    total && note(`The P&L is ${amount(total.pnl)} ${book.currency}.`
      + (total.uncovered > 0 ? ` It could not be applied in full to ${counted(total.uncovered, 'position')}.` : '')
      + (total.free_equity == null ? '' : ` After a margin of ${amount(total.margin)}, ${amount(total.free_equity)} of equity is free.`)),
    panels(
      panel('What it shocks', '', plainTable([], shocks.map(([key, value]) => [SHOCKS.get(key) ?? key, spelt(value)]))),
      losers.length > 0 && panel('Positions', `The largest loss first. ${cutNote()}`, table([instrumentColumn(), numberColumn('P&L', 'pnl', amount)], losers))),
  ];
}

function bondPanels(id) {
  const [price] = rowsOf('prices', {bond_id: id});
  const terms = termsOf.get(id);
  return [
    terms && panel('Terms', terms.rating ? `Rated ${terms.rating}.` : '', el('ul', {}, terms.terms.split('; ').map(line => el('li', {}, line)))),
    price && panel('Price', PRICE_UNITS, plainTable([], PRICE_COLUMNS.map(column => [column.title, column.text(price)]).filter(([, text]) => text))),
  ];
}

function instrumentFocus(id, {book, method, level}) {
  const held = rowsOf('positions', {instrument_id: id});
  const stressed = rowsOf('position_stress', {instrument_id: id});
  const own = stressed.find(row => bookName(row) === bookName(book)) ?? stressed[0];
  const issuer = held[0]?.issuer ?? termsOf.get(id)?.issuer ?? issuersOfStocks.get(id);
  const stock = held[0]?.stock_id ?? termsOf.get(id)?.stock_id;
  const found = rowsOf('problems').filter(row => row.id != null && (row.id === id || row.id === stock));
  return [
    el('h2', {}, named(id)),
    el('p', {}, issuer != null && ['Issuer: ', link(issuer, {issuer}), '. '], stock != null && stock !== id && ['Stock: ', link(stock, {instrument: stock}), '.']),
    held.length ? panel('Positions', GREEK_UNITS, positionTable([portfolioColumn(false), textColumn('Currency', 'currency')], held, {method, ...level})) : note(`No portfolio holds it. ${cutNote()}`),
    panels(bondPanels(id), own && panel(`Stress in ${bookName(own)}`, 'Losses are negative.',
      bars(d3.sort(scenarioNames.map((scenario, i) => scenarioBar({...own, scenario, pnl: own.pnl[i]})), bar => bar.value), 'Stress of the position'))),
    panel('Problems', '', found.length ? problemTable(found) : note('None.')),
  ];
}

/** A bond that names no issuer is known by its stock, or by its own id. */
function issuerFocus(issuer, {book, method, level}) {
  const stocks = new Set([issuer, ...rowsOf('bond_terms', {issuer}).map(row => row.stock_id)].filter(Boolean));
  const held = rowsOf('positions', book).filter(row => row.issuer === issuer || row.instrument_id === issuer || stocks.has(row.stock_id));
  return [
    el('h2', {}, `${issuer}, in ${bookName(book)}`),
    rowsOf('jump_to_default', {...book, issuer}).map(row => note(`Its default has a P&L of ${amount(row.pnl)} ${book.currency}, net of hedges.`)),
    held.length ? panel('Its bonds, its stock, and contracts on them', GREEK_UNITS, positionTable([instrumentColumn()], held, {method, ...level})) : note('This portfolio holds none of it.'),
  ];
}

/** Nothing, unless the address names something. */
function inFocus(choice) {
  const wish = wishes();
  const [key, draw] = [['scenario', scenarioFocus], ['instrument', instrumentFocus], ['issuer', issuerFocus]].find(([name]) => wish.has(name)) ?? [];
  return draw && [el('p', {}, link('‹ The whole report', {})), draw(wish.get(key), {...choice, book: choice.book ?? {}})];
}
