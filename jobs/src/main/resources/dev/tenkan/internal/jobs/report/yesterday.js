// The day's P&L, the change of VaR, and figures that were restated.

const PNL_PARTS = [
  ['stock', 'Stocks'], ['vol', 'Volatility'], ['rates', 'Rates'], ['credit', 'Credit spreads'], ['fx', 'Exchange rates'],
  ['basis', 'Basis'], ['carry', 'Carry'], ['unexplained', 'Unexplained'], ['trading_pnl', 'Trades'],
];

function dayPanels(book) {
  const positions = d3.sort(rowsOf('daily_positions', book), row => row.rank);
  return rowsOf('daily_pnl', book).filter(row => row.actual_pnl != null).map(row => [
    panel('P&L', `${amount(row.actual_pnl)} ${book.currency} since ${row.previous_date}; losses are negative.${row.unvalued > 0 ? ` It leaves out ${counted(row.unvalued, 'position')}.` : ''}`,
      bars(PNL_PARTS.filter(([key]) => row[key]).map(([key, label]) => ({label, value: row[key], colour: row[key] < 0 ? RED : GREEN})), 'Parts of the P&L')),
    panel('Largest gains and losses', `In ${book.currency}.`, bars(positions.map(one => instrumentBar(one, one.actual_pnl, one.actual_pnl < 0)), 'Gains and losses')),
  ]);
}

function changePanels({book, method, level}) {
  const positions = level === levels[0] ? d3.sort(rowsOf('var_change_parts', {...book, method}), row => row.rank) : [];
  return [
    rowsOf('var_change', {...book, method, ...level}).filter(row => row.from_market != null).map(row => panel(
      'Why the VaR changed', `From ${amount(row.previous_var)} on ${row.previous_date} to ${amount(row.var)}.`,
      bars([['Positions', row.from_positions], ['Market', row.from_market], ['Scenarios', row.from_scenarios]]
        .map(([label, value]) => ({label, value, colour: value > 0 ? RED : GREEN})), 'Change of VaR'))),
    positions.length > 0 && panel('Which positions changed it', 'The change of each one\'s part of the expected shortfall.',
      bars(positions.map(row => instrumentBar(row, row.change, row.change > 0)), 'Change by position')),
  ];
}

function restatements({portfolio}) {
  const rows = rowsOf('restatements', {portfolio});
  return rows.length > 0 && panel('Restated figures', 'A rerun of this date changed them after they had been published.', table([
    numberColumn('Revision', 'revision', whole),
    textColumn('Figure', 'measure', {text: row => [words(row.measure), row.detail].filter(Boolean).join(', ')}),
    numberColumn('Before', 'before', amount),
    numberColumn('After', 'after', amount),
    textColumn('What differed', 'cause'),
  ], rows));
}

function yesterday(choice) {
  return [panels(dayPanels(choice.book), changePanels(choice)), restatements(choice.book)];
}
