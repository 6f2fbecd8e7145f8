// One portfolio's stress results.

function heatMap(rows, currency) {
  const stocks = distinct(rows, 'stock_pct').sort(d3.ascending);
  const vols = distinct(rows, 'vol_points').sort(d3.descending);
  const cells = d3.group(rows, row => row.vol_points, row => row.stock_pct);
  const largest = d3.max(rows, row => Math.abs(row.pnl)) || 1;
  const shift = value => value ? format('+')(value) : '0';
  const cell = pnl => el('td', {
    style: `background:${d3.interpolateRgb('#f7f8fa', pnl < 0 ? RED : BLUE)(0.65 * Math.abs(pnl) / largest)}`,
    title: amount(pnl),
  }, brief(pnl));
  return panel('Stock × volatility', `P&L in ${currency}. Across: every stock's move. Down: volatility, in points.`,
    el('div', {class: 'scroll'}, el('table', {class: 'heat'},
      el('tr', {}, el('th', {}), stocks.map(stock => el('th', {}, `${shift(stock)}%`))),
      vols.map(vol => el('tr', {}, el('th', {}, shift(vol)), stocks.map(stock => cell(cells.get(vol).get(stock)?.[0].pnl)))))));
}

function defaultPanel(book) {
  const rows = d3.sort(rowsOf('jump_to_default', book).filter(row => row.pnl < 0), row => row.rank);
  return rows.length > 0 && panel('Largest defaults', `P&L in ${book.currency} if one issuer defaults, net of hedges.`,
    bars(rows.map(row => ({label: row.issuer, value: row.pnl, colour: RED, href: address({issuer: row.issuer})})), 'Jump to default'));
}

function scenarioBar({portfolio, currency, scenario, pnl, uncovered, unvalued}) {
  return {
    label: (uncovered > 0 || unvalued > 0 ? '† ' : '') + scenario,
    value: pnl,
    colour: pnl < 0 ? RED : BLUE,
    href: address({portfolio, currency, scenario}),
  };
}

function reversePanel(book) {
  const [joint, single] = [true, false].map(isJoint => rowsOf('reverse_stress', book).filter(row => (row.scenario === 'likeliest') === isJoint));
  const shock = kind => [...SHOCKS].find(([key]) => key.startsWith(`${kind}-`))?.[1] ?? kind;
  const largest = d3.sort(joint.filter(row => Math.abs(row.move) >= 0.005), row => -Math.abs(row.move));
  return single.length > 0 && panel('What would break it', 'The least move of one kind that loses the amount which reverse-stress was given.',
    plainTable(['', 'Move', `P&L, ${book.currency}`], single.map(row => [shock(row.scenario), row.move == null ? 'none does' : format('+,.1f')(row.move), amount(row.pnl)])),
    largest.length > 0 && [
      note(`The likeliest joint move with a P&L of ${amount(largest[0].pnl)} is ${two(largest[0].distance)} standard deviations away.`),
      table([textColumn('Factor', 'factor'), textColumn('Unit', 'factor', {text: row => shock(row.factor.split(':')[0]).split(', ')[1] ?? ''}), numberColumn('Move', 'move', format('+,.2f'))], largest, 5),
    ]);
}

function stress({book}) {
  const rows = rowsOf('stress', book).filter(row => row.pnl != null).sort((a, b) => a.pnl - b.pnl);
  const grid = rowsOf('stress_grid', book).filter(row => row.pnl != null);
  const dagger = rows.some(row => row.uncovered > 0 || row.unvalued > 0) ? ' †: some positions are unvalued or not fully shocked.' : '';
  return panels(
    rows.length > 0 && panel('Scenarios', `P&L in ${book.currency}; losses are negative.${dagger}`, bars(rows.map(scenarioBar), 'Stress scenarios')),
    grid.length > 0 && heatMap(grid, book.currency),
    defaultPanel(book),
    reversePanel(book));
}
