// One portfolio's VaR.

const FACTORS = new Map([
  ['all', 'All together'], ['stock', 'Stocks'], ['vol', 'Volatility'], ['rates', 'Rates'], ['credit', 'Credit spreads'],
  ['basis', 'Basis (unexplained moves)'], ['fx', 'Exchange rates'], ['uncorrelated', 'If uncorrelated'],
  ['comonotonic_all', 'Positions\' own, added up'],
]);

function distribution({worst, best, counts, currency}, total) {
  const width = (best - worst) / counts.length;
  const bins = counts.map((count, i) => ({count, from: worst + i * width, to: worst + (i + 1) * width}));
  const chart = frame({label: `P&L, ${currency}`, values: [worst, best]}, {label: 'Scenarios', values: [0, 1.1 * d3.max(counts)]});
  const {svg, x, y} = chart;
  const draw = (shown, fill) => marks(svg, 'rect', shown.filter(bin => bin.count > 0), {
    x: bin => x(bin.from),
    width: bin => Math.max(1, x(bin.to) - x(bin.from) - 0.5),
    y: bin => Math.min(y(bin.count), y(0) - 1.5),
    height: bin => Math.max(1.5, y(0) - y(bin.count)),
    fill,
  }, bin => `${counted(bin.count, 'scenario')} from ${amount(bin.from)} to ${amount(bin.to)}`);
  draw(bins.filter(bin => bin.from + width / 2 > -total.var), BLUE);
  draw(bins.filter(bin => bin.from + width / 2 <= -total.var), RED);
  [['VaR', total.var], ['ES', total.es]].forEach(([name, loss], i) => {
    const top = chart.top + 40 * i;
    marks(svg, 'line', [loss], {x1: x(-loss), x2: x(-loss), y1: top + 14, y2: chart.bottom, stroke: RED, 'stroke-dasharray': '4 3'});
    marks(svg, 'text', [loss], {x: x(-loss) - 8, y: top + 10, 'font-weight': 700, stroke: '#fff', 'stroke-width': 3, 'paint-order': 'stroke'}).text(`${name} ${brief(loss)}`);
  });
  const interval = total.var_low == null || total.var_high == null ? 'too few for an interval of the VaR'
    : `the VaR's 95% interval is ${brief(total.var_low)} to ${brief(total.var_high)}`;
  return panel('P&L distribution', `${counted(d3.sum(counts), 'scenario')}; ${interval}.`, svg.node());
}

function breakdown(rows, currency) {
  const others = distinct(rows, 'factor').filter(factor => !FACTORS.has(factor) && !factor.startsWith('comonotonic'));
  const shown = [...FACTORS, ...others.map(factor => [factor, factor])].flatMap(([factor, label]) => rows.filter(row => row.factor === factor).map(row => ({
    label,
    value: row.var,
    before: previousOf(row)?.var,
    colour: factor === 'all' ? RED : /^(unc|com)/.test(factor) ? GREY : BLUE,
  })));
  const marked = shown.some(row => row.before != null) ? ' A black mark is the previous run.' : '';
  return shown.length > 2 && panel('VaR by factor', `In ${currency}, with one kind of factor moving at a time.${marked}`, bars(shown, 'VaR by factor'));
}

function contributors(rows, total) {
  const shown = rows.sort((a, b) => a.rank - b.rank).slice(0, 10).map(row => ({
    ...instrumentBar(row, row.component_es, row.component_es > 0),
    tip: `${named(row.instrument_id)}\nIts own VaR ${amount(row.var)}`,
  }));
  const rest = total.es - d3.sum(shown, row => row.value);
  const others = Math.abs(rest) > 1e-6 * Math.abs(total.es) ? ` All others add ${amount(rest)}.` : '';
  return panel('Largest contributors', `Parts of the expected shortfall, in ${total.currency}; a hedge is negative.${others}`, bars(shown, 'Largest contributors'));
}

function methodTable(book, level) {
  const rows = rowsOf('var', {...book, ...level, factor: 'all'});
  return rows.length > 1 && panel('By method', `In ${book.currency}. The delta approximation knows only the stock.`, table([
    textColumn('Method', 'method', {text: row => METHODS.get(row.method)}),
    numberColumn('VaR', 'var', amount),
    numberColumn('% of value', 'var_pct', two),
    numberColumn('Expected shortfall', 'es', amount),
  ], rows));
}

function worstScenarios(rows, currency, days) {
  const UNITS = {pct: '%', points: ' points', bp: ' bp'};
  const shown = d3.sort(rows.filter(row => row.instrument_id == null), row => row.rank).map(total => {
    const own = rows.filter(row => row.rank === total.rank && row.instrument_id != null);
    const position = own.find(row => row.factor == null);
    const moves = own.filter(row => row.factor != null);
    return {
      when: total.date ?? `Scenario ${whole(total.scenario)}`,
      pnl: total.pnl,
      instrument_id: position?.instrument_id,
      own: position?.pnl,
      moves: moves.map(row => `${row.factor.split(':')[0]} ${format('+,.1f')(row.move)}${UNITS[row.unit]}`).join(', '),
    };
  });
  return shown.length > 0 && panel('Worst scenarios', `In ${currency}. Moves are scaled to ${counted(days, 'business day')}, and under the filtered method to today's volatility, so they are not those of the date itself.`, table([
    textColumn('Made from', 'when', {kind: () => 'whole'}),
    numberColumn('P&L', 'pnl', brief),
    instrumentColumn('Largest loss'),
    numberColumn('Its P&L', 'own', brief),
    textColumn('Its scaled moves', 'moves'),
  ], shown));
}

function historyPanel(wanted, total) {
  const days = d3.sort([...rowsOf('var_history', wanted), {...total, as_of: data.date}].map(row => ({...row, day: new Date(row.as_of)})), row => row.day)
    .filter(row => row.var != null);
  if (days.length < 2) {
    return false;
  }
  const every = Math.ceil(days.length / 5);
  const chart = frame(
    {label: 'Date', values: days.map(row => row.day), scale: d3.scaleUtc, tick: d3.utcFormat('%m-%d'), ticks: days.filter((_, i) => i % every === 0).map(row => row.day)},
    {label: `VaR, ${total.currency}`, values: [0, ...days.map(row => row.var)]}, 580, 200);
  curve(chart, days.map(row => [row.day, row.var]), BLUE);
  marks(chart.svg, 'circle', days, {cx: row => chart.x(row.day), cy: row => chart.y(row.var), r: 2.5, fill: BLUE}, row => `${row.as_of}: ${amount(row.var)}`);
  return panel('VaR over time', `${counted(days.length, 'stored date')}, from ${days[0].as_of}.`, chart.svg.node());
}

function trail({portfolio, currency}) {
  const above = lineOf(portfolio).slice(0, -1);
  return above.length > 0 && el('p', {class: 'note'}, 'Part of ', above.map((name, i) => [i > 0 && ' › ', bookLink({portfolio: name, currency})]));
}

function risk({book, method, level}) {
  const wanted = {...book, method, ...level};
  const rows = rowsOf('var', wanted);
  const total = rows.find(row => row.factor === 'all');
  if (total?.var == null) {
    return rowsOf('var').length > 0 && note('This portfolio has no VaR by this method.');
  }
  const isFirstHorizon = level.horizon_days === levels[0].horizon_days;
  return [trail(book), panels(
    historyPanel(wanted, total),
    contributors(rowsOf('contributors', wanted), total),
    breakdown(rows, book.currency),
    rowsOf('distributions', {...book, method}).filter(row => (row.horizon_days ?? level.horizon_days) === level.horizon_days).map(row => distribution(row, total)),
    isFirstHorizon && worstScenarios(rowsOf('worst_scenarios', {...book, method}), book.currency, level.horizon_days),
    methodTable(book, level))];
}
