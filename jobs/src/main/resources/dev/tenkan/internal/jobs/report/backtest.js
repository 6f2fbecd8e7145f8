// The latest backtest: verdicts, and each day's VaR against its P&L.

function probability(p) {
  return p != null && p < 0.001 ? '< 0.001' : three(p);
}

function backtestChart(rows, ofAllMethods) {
  const {portfolio, currency, method} = rows[0];
  const days = rows.map(row => ({...row, day: new Date(row.date)})).sort((a, b) => a.day - b.day);
  const every = Math.ceil(days.length / 6);
  const chart = frame(
    {label: 'Date of the forecast', values: days.map(row => row.day), scale: d3.scaleUtc, tick: d3.utcFormat('%Y-%m-%d'), ticks: days.filter((_, i) => i % every === every >> 1).map(row => row.day)},
    {label: `P&L, ${currency}`, values: [0, ...ofAllMethods.flatMap(row => [row.pnl, -row.var])]}, 580, 240);
  const draw = (shown, r, fill) => marks(chart.svg, 'circle', shown, {cx: row => chart.x(row.day), cy: row => chart.y(row.pnl), r, fill},
    row => `${row.date}\nP&L ${amount(row.pnl)}\nVaR ${amount(row.var)}`);
  draw(days.filter(row => !row.exception), 1.8, GREY);
  curve(chart, days.map(row => [row.day, -row.var]), BLUE);
  const exceptions = days.filter(row => row.exception);
  draw(exceptions, 3.5, RED).classed('exception', true);
  return panel(`${portfolio}: ${METHODS.get(method)}`, `${counted(exceptions.length, 'exception')} in ${counted(days.length, 'forecast')}`, chart.svg.node());
}

function backtest({book}) {
  const summary = rowsOf('backtest_summary');
  if (!summary.length) {
    return false;
  }
  const settings = JSON.parse(rowsOf('other_runs', {job: 'backtest'})[0]?.settings ?? '{}').var;
  const tested = rowsOf('backtest_summary', book ?? {})[0] ?? summary[0];
  const days = rowsOf('backtest_days', {portfolio: tested.portfolio, currency: tested.currency}).filter(row => row.var != null && row.pnl != null);
  return [
    note(`Up to ${tested.as_of}${settings ? ', at ' + horizonText(Number(settings.confidence), Number(settings['horizon-days'])) : ''}. A p-value under 0.05 rejects the method.`
      + (summary.some(row => row.overlapping) ? ' The horizons overlap, so the tests are not valid.' : '')),
    table([
      textColumn('Portfolio', 'portfolio'),
      textColumn('Currency', 'currency'),
      textColumn('Method', 'method', {text: row => METHODS.get(row.method)}),
      numberColumn('Days', 'days', whole),
      numberColumn('Exceptions', 'exceptions', whole),
      numberColumn('Expected', 'expected_exceptions', format('.1f')),
      textColumn('Basel zone', 'zone', {kind: row => row.zone}),
      numberColumn('Kupiec p', 'kupiec_p', probability),
      numberColumn('Christoffersen p', 'christoffersen_p', probability),
      numberColumn('Shortfall p', 'es_p', probability),
    ], summary),
    el('h3', {}, 'VaR against P&L'),
    legend([['VaR, as a loss', BLUE], ['P&L', GREY], ['Exception', RED]]),
    panels([...METHODS.keys()].map(method => days.filter(row => row.method === method)).filter(rows => rows.length).map(rows => backtestChart(rows, days))),
  ];
}
