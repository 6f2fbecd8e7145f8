// How fast a portfolio can be sold, and what to trade.

function liquidity({book, method, level}) {
  const profile = rowsOf('liquidity_profile', book);
  const horizons = d3.sort(distinct(profile, 'days'));
  const sold = state => [words(state), ...horizons.map(days => whole(profile.find(row => row.state === state && row.days === days)?.sold_pct))];
  const slowest = d3.sort(rowsOf('slowest', book), row => row.rank);
  const [adjusted] = rowsOf('liquidity_var', {...book, method, ...level});
  const unknown = adjusted?.unknown > 0 ? ` No volume is known of ${counted(adjusted.unknown, 'position')}, which count as never sold.` : '';
  return panels(
    profile.length > 0 && panel('Share that is sold in time', `In percent, within so many business days.${unknown}`,
      plainTable(['Market', ...horizons.map(whole)], distinct(profile, 'state').map(sold)),
      adjusted?.liquidity_var != null && note(`Selling it all costs ${amount(adjusted.cost)} ${book.currency}. With the VaR while it is being sold, that is ${amount(adjusted.liquidity_var)}.`)),
    slowest.length > 0 && panel('Slowest positions', `Costs are in ${book.currency}.`, table([
      instrumentColumn(),
      numberColumn('Days', 'days', format(',.1f')),
      numberColumn('Days under stress', 'stressed_days', format(',.1f')),
      numberColumn('Cost', 'cost', amount),
    ], slowest)));
}

function bucketPanel(book) {
  const rows = rowsOf('bucket_exposures', book).filter(row => row.tenor_years != null);
  const tenors = d3.sort(distinct(rows, 'tenor_years'));
  return rows.length > 0 && panel('By tenor', `In ${book.currency}, by years: rho and CS01 for +1 bp, and vega for a point.`,
    plainTable(['', ...tenors.map(String)], d3.groups(rows, row => `${row.measure} ${row.bucket_currency ?? ''}`).map(([label, own]) =>
      [label, ...tenors.map(tenor => brief(own.find(row => row.tenor_years === tenor)?.amount))])));
}

function hedges({book, method, level}) {
  const shares = d3.sort(rowsOf('hedge_ratios', {portfolio: book.portfolio}).filter(row => Math.abs(row.shares_to_trade) >= 1), row => row.rank);
  const trades = rowsOf('hedge_trades', book);
  const signed = format('+,.0f');
  return panels(
    shares.length > 0 && panel('Shares that make it delta-neutral', 'A negative number is a sale.', table([
      instrumentColumn('Stock', 'stock_id'),
      numberColumn('Held', 'shares_held', whole),
      numberColumn('To trade', 'shares_to_trade', signed),
    ], shares, 10)),
    bucketPanel(book),
    trades.length > 0 && panel('The best hedge', `It takes the expected shortfall from ${amount(trades[0].es_before)} to ${amount(trades[0].es_after)},`
      + ` or to ${amount(trades[0].es_after_unseen)} on scenarios that it was not fitted to.`, table([instrumentColumn(), numberColumn('To trade', 'quantity', signed)], trades)),
    rowsOf('what_if', {...book, method, ...level}).map(row => panel('The last what-if', `In ${book.currency}.`, plainTable(['', 'Before', 'After'],
      [['VaR', amount(row.var_before), amount(row.var_after)], ['Expected shortfall', amount(row.es_before), amount(row.es_after)]]))));
}
