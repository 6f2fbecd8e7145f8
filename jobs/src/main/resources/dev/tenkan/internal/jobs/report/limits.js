// Limits, each with the way to what uses it.

const RATIOS = /^relative_|_leverage$|_pct$|days/;

function limitTable(rows) {
  const size = key => row => RATIOS.test(row.measure) ? two(row[key]) : `${amount(row[key])} ${row.currency ?? ''}`;
  const of = row => [...new Set([
    row.name, row.method && `${METHODS.get(row.method)}, ${horizonText(row.confidence, row.horizon_days)}`, row.scenario, row.tag_value, row.issuer,
  ])].filter(Boolean).join(', ');
  const cause = row => ({portfolio: row.portfolio, currency: row.currency, issuer: row.issuer, scenario: row.issuer ? null : row.scenario});
  return table([
    portfolioColumn(false),
    textColumn('Measure', 'measure', {text: row => words(row.measure)}),
    textColumn('Of', 'scenario', {text: of, content: row => row.issuer || row.scenario ? link(of(row), cause(row)) : of(row)}),
    numberColumn('Value', 'value', amount, {text: row => row.value == null ? 'not measured' : size('value')(row) + (row.breached == null || row.unvalued > 0 ? ' (incomplete)' : '')}),
    numberColumn('Limit', 'limit', amount, {text: size('limit')}),
    numberColumn('Usage, %', 'usage_pct', whole, {kind: row => row.breached ? 'red' : row.usage_pct >= 80 && 'yellow'}),
  ], d3.sort(rows, row => -(row.usage_pct ?? Infinity)));
}

function breaches() {
  const all = rowsOf('limit_usage');
  const urgent = all.filter(row => row.breached !== false || row.unvalued > 0);
  const breached = all.filter(row => row.breached).length;
  const others = urgent.length > breached ? ` ${whole(urgent.length - breached)} could not be measured in full.` : '';
  return all.length > 0 && el('div', {class: `verdict ${breached ? 'error' : others ? 'warning' : ''}`},
    el('strong', {}, `${whole(breached)} of ${counted(all.length, 'limit')} breached.`), others,
    urgent.length > 0 && limitTable(urgent));
}

function limits(choice) {
  const rows = rowsOf('limit_usage').filter(row => !choice.isNarrowed || lineOf(row.portfolio).includes(choice.book.portfolio));
  return rowsOf('limit_usage').length > 0 && [scopeNote(choice, 'limits'), rows.length ? limitTable(rows) : note('It has no limits.')];
}
