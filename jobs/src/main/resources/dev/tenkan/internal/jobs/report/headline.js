// What the risk is, what changed, and whether to trust it.

const DOUBTS = [
  [/^(stale_|frozen_|lagging_)/, 'Quotes that are old, or did not move'],
  [/^suspect_/, 'Suspect prices, units or splits'],
  [/^mended_/, 'Faults in the data that were mended'],
  [/^(bad_row|no_history|short_history|missing_spread|fallback_volatility)$/, 'Missing data'],
  [/^uncovered$/, 'Stresses that could not be applied in full'],
  [/^(large_basis|doubtful_observation)$/, 'Quotes that are hard to explain'],
];

/** The first problem of each kind, which has the count of them all. */
const problemKinds = rowsOf('problems', {rank: 1});

function problemText(problem) {
  const others = problem.of_kind > 1 ? ` (and ${whole(problem.of_kind - 1)} more)` : '';
  return `${problem.id == null ? '' : problem.id + ': '}${problem.message}${others}`;
}

function trustItems(method) {
  const errors = problemKinds.filter(kind => kind.severity === 'error');
  const warnings = problemKinds.filter(kind => kind.severity === 'warning');
  const doubts = DOUBTS.map(([pattern, what]) => [warnings.filter(kind => pattern.test(kind.code)), what]).filter(([kinds]) => kinds.length);
  const failed = rowsOf('backtest_summary', {method}).filter(row => row.zone === 'yellow' || row.zone === 'red');
  const runs = rowsOf('runs');
  return {
    errors: [...data.unreadable, ...errors.map(kind => `Error: ${problemText(kind)}`)],
    doubts: [
      ...d3.sort(doubts.map(([kinds, what]) => [kinds.sort(byUrgency), what]), ([kinds]) => -(kinds[0].stake ?? 0))
        .map(([kinds, what]) => `${what}: ${counted(d3.sum(kinds, kind => kind.of_kind), 'warning')}${kinds[0].id == null ? '' : `, the largest about ${named(kinds[0].id)}`}.`),
      ...failed.map(row => `The backtest to ${row.as_of} puts this method in the ${row.zone} zone for ${row.portfolio}`),
      ...runs.length > 1 ? [`The tables are from different runs: ${runs.map(run => `${run.job} at ${run.started_at}`).join(', ')}`] : [],
    ],
    warnings: d3.sum(warnings, kind => kind.of_kind),
  };
}

function trust(method) {
  const {errors, doubts, warnings} = trustItems(method);
  const valued = counted(rowsOf('prices').length, 'bond');
  const [kind, verdict] = errors.length ? ['error', 'These figures are incomplete.']
    : !rowsOf('prices').length && !rowsOf('exposures').length ? ['warning', 'No bonds were priced for this date.']
    : doubts.length ? ['warning', `Everything was valued (${valued}), with some doubts.`]
    : ['', `Everything was valued (${valued}), and no quote is stale.`];
  return el('div', {class: `trust ${kind}`},
    el('strong', {}, verdict), ' ',
    warnings > 0 && link(`${counted(warnings, 'warning')} in all`, {all: 1, at: 'problems'}),
    errors.length + doubts.length > 0 && el('ul', {}, [...errors, ...doubts].map(text => el('li', {}, text))));
}

/** The previous run's row, if it measured the same thing. */
function previousOf({portfolio, currency, method, factor, confidence, horizon_days}) {
  return rowsOf('previous', {portfolio, currency, method, factor, confidence, horizon_days})[0];
}

function changeColumn(title, key) {
  const change = row => row[key] == null || row.previous?.[key] == null ? null : row[key] - row.previous[key];
  const share = row => row.previous[key] > 0 ? ` (${format('+.1%')(change(row) / row.previous[key])})` : '';
  return numberColumn(title, change, amount, {
    text: row => change(row) == null ? '–' : (change(row) > 0 ? '+' : '') + amount(change(row)) + share(row),
  });
}

function comparison(rows) {
  const earlier = rowsOf('previous')[0];
  if (!earlier) {
    return 'There is no earlier run to compare with.';
  }
  const gaps = rows.filter(row => row.previous?.unvalued > 0).map(row => row.portfolio);
  return `Changes are since ${earlier.as_of}.`
    + (rows.every(row => row.previous) ? '' : ' A dash means that it had no figure with this method, confidence and horizon.')
    + (gaps.length ? ` It had unvalued positions in ${gaps.join(', ')}.` : '');
}

function headline({method, level}) {
  const rows = nested(rowsOf('var', {method, ...level, factor: 'all'}).map(row => ({...row, previous: previousOf(row)})));
  if (!rows.length) {
    return [breaches(), trust(method), note('There is no VaR for this date.')];
  }
  const key = {kind: () => 'key'};
  const changes = rowsOf('previous').length > 0;
  return [
    breaches(),
    trust(method),
    note(`${METHODS.get(method)}, ${horizonText(rows[0].confidence, rows[0].horizon_days)}. Losses are positive. ${comparison(rows)}`),
    table([
      portfolioColumn(true),
      textColumn('Currency', 'currency'),
      numberColumn('Market value', 'market_value', amount),
      changes && changeColumn('Change of value', 'market_value'),
      numberColumn('VaR', 'var', amount, key),
      changes && changeColumn('Change of VaR', 'var'),
      numberColumn('VaR, % of value', 'var_pct', two),
      numberColumn('Expected shortfall (ES)', 'es', amount, key),
      changes && changeColumn('Change of ES', 'es'),
      numberColumn('Unvalued positions', 'unvalued', whole, {kind: row => row.unvalued > 0 && 'error'}),
    ].filter(Boolean), rows),
  ];
}
