// A study's tables and figures, with what its paper published.

/** Each is [label, model, term, the paper's estimate, its t-value]. */
function estimatesBeside(title, published) {
  const rows = published.flatMap(([label, model, term, estimate, t]) => rowsOf('coefficients', {model, term}).map(row =>
    [label, format('.4r')(row.estimate), two(row.t_value), String(estimate), two(t)]));
  return rows.length > 0 && panel(title, '', plainTable(['', 'Estimate', 't', 'In the paper', 't'], rows));
}

const LINES = [BLUE, RED, GREEN, AMBER, GREY];

/** Each series is [label, points], and a point is [date, value]. */
function timeChart(title, label, series) {
  const dated = series.map(([, points]) => d3.sort(points.map(([date, value]) => [new Date(date), value]), ([date]) => date));
  const times = dated.flat().map(([date]) => date);
  const chart = frame({label: 'Date', values: times, scale: d3.scaleUtc, tick: d3.utcFormat('%Y-%m')},
    {label, values: [0, ...dated.flat().map(([, value]) => value)]});
  dated.forEach((points, i) => curve(chart, points, LINES[i % LINES.length]));
  return panel(title, '', legend(series.map(([name], i) => [name, LINES[i % LINES.length]])), chart.svg.node());
}

/** Points by bond, with the line on which both are equal. */
function scatter(title, remark, rows, [across, acrossLabel], [up, upLabel]) {
  const values = rows.flatMap(row => [row[across], row[up]]);
  const chart = frame({label: acrossLabel, values}, {label: upLabel, values});
  curve(chart, d3.extent(values).map(value => [value, value]), GREY, '4 4');
  marks(chart.svg, 'circle', rows, {cx: row => chart.x(row[across]), cy: row => chart.y(row[up]), r: 3, fill: BLUE}, row => row.bond_id);
  return rows.length > 0 && panel(title, remark, chart.svg.node());
}

/** Ootake, Oda and Yoshiba's tables 6 and 9 to 11: the significant share of the issues of 1987 and of 1994. */
const SIGNIFICANT_IN_JAPAN = {
  equation_1: [85.7, 96.3], equation_3_hv20: [75, 59.3], equation_3_hv60: [82.1, 85.2], equation_3_hv100: [85.7, 88.9],
  equation_3_hv200: [100, 92.6], equation_4: [100, 92.6], equation_5: [63, 43.5],
};
const MOST_UNDERLYINGS = 4;

function volatilityPaper() {
  const one = format('.1f');
  const levels = rowsOf('vol_levels').filter(row => row.long_run_vol_pct > 0 && row.long_run_vol_pct < 200 && row.mean_hv200_pct != null);
  const options = d3.sort(d3.groups(rowsOf('option_vols'), row => row.underlying_id), ([, rows]) => -rows.length).slice(0, MOST_UNDERLYINGS);
  const byParity = d3.groups(rowsOf('vol_attribution'), row => row.mean_parity > 80 ? 'Parity above 80' : 'Parity up to 80');
  const issues = rowsOf('vol_issues', {excluded: null});
  return [
    panel('Tables 6 and 9 to 11: the share of bonds, in percent', 'Robust allows for persistent series. The last two columns are the paper\'s shares with |t| > 2, by year of issue.',
      plainTable(['', 'Bonds', 'Expected sign', 'Robust', '|t| > 2', '1987', '1994'], rowsOf('vol_summary', {issue_year: null}).map(row =>
        [words(row.model), whole(row.bonds), one(row.expected_sign_pct), one(row.robust_pct), one(row.significant_pct), ...(SIGNIFICANT_IN_JAPAN[row.model] ?? [null, null]).map(one)]))),
    scatter('Figure 4', 'In the paper most bonds lie above the line. Long-run levels outside 0 to 200% are not drawn.', levels,
      ['long_run_vol_pct', 'Long-run implied volatility, %'], ['mean_hv200_pct', 'Mean 200-day volatility, %']),
    panel('Tables 4 and 5: weekly volatility of the price, medians in percent', '', plainTable(['', 'Bonds', 'Price', 'Stock', 'Vol', 'Rates', 'Credit'],
      byParity.map(([label, rows]) => [label, whole(rows.length),
        ...['price_vol', 'from_stock', 'from_vol', 'from_rates', 'from_credit'].map(key => two(d3.median(rows, row => row[`${key}_pct`])))]))),
    issues.length > 0 && panel('Table 12: volatility of new issues, in percent', '', plainTable(['', 'At issue', 'Long run', 'At listing'],
      issues.map(row => [row.bond_id, one(row.issue_vol_pct), one(row.long_run_vol_pct), one(row.listing_vol_pct)]))),
    estimatesBeside('Tables 7 and 8: listed options; the paper has the Nikkei 225, and 1994 to 1995 in table 7', [
      ['Equation 1', 'options_equation_1', 'diff(close)', 0.0007, 1.22], ['Equation 2, 10 days', 'options_equation_2_hv10', 'hv10', 1.0331, 54.92],
      ['Equation 2, 20 days', 'options_equation_2_hv20', 'hv20', 1.0549, 67.33], ['Equation 2, 30 days', 'options_equation_2_hv30', 'hv30', 1.057, 69.18]]),
    options.map(([name, rows]) => timeChart(`Figure 3: options on ${name}`, 'Volatility, %',
      [['Implied', rows.map(row => [row.date, row.implied_vol_pct])], ['Over 10 days', rows.map(row => [row.date, row.hv10_pct])]])),
  ];
}

/** Koie and Tanigawa's table 1: mean and standard deviation. */
const TOKYO_FIRMS = {
  excess_return: [-0.005, 0.092], beta: [0.908, 0.506], book_to_market: [-1.021, 0.678], leverage: [0.732, 0.639],
  lagged_c: [0, 0.001], log_abs_return: [-3.241, 1.193], log_d: [-0.027, 0.047], ex_rights: [0.009, 0.094],
};

function dilutionPaper() {
  return [
    panel('Table 1: the variables', '', plainTable(['', 'Mean', 'SD', 'In the paper', 'SD'],
      rowsOf('dilution_summary').map(row => [words(row.variable), ...[row.mean, row.sd, ...TOKYO_FIRMS[row.variable]].map(three)]))),
    estimatesBeside('Tables 2 and 3', [
      ['2-4: C', 'table_2_4', 'lagged_c', 2.585, 1.675], ['2-6: C', 'table_2_6', 'lagged_c', 2.49, 1.677],
      ['2-6: book to market', 'table_2_6', 'book_to_market', 0.004, 3.575], ['2-6: leverage', 'table_2_6', 'leverage', 0.001, 0.775],
      ['2-6: ex rights', 'table_2_6', 'ex_rights', -0.078, -10.572], ['3-2: log D', 'table_3_2', 'log_d', 1.099, 8.909],
      ['3-5: log D', 'table_3_5', 'log_d', 1.016, 8.662], ['3-5: leverage', 'table_3_5', 'leverage', -0.083, -5.826]]),
  ];
}

/** Wang's table 3-7: the spread, and the share of it that is not credit. Then table A-5's cumulative shares. */
const JAPANESE_SPREADS = {'AAA-AA': [0.225, 21], 'A': [0.55, 43], 'BBB': [0.857, 52]};
const JAPANESE_CUMULATIVE = {1: 91, 2: 95.8, 3: 97.7, 4: 98.7, 5: 99.2, 6: 99.5, 7: 99.7, 10: 99.9, 15: 100};

function liquidityPaper() {
  const gaps = d3.groups(rowsOf('liquidity_gaps'), row => row.rating);
  const sample = rowsOf('liquidity_sample');
  const grades = distinct(sample, 'rating').sort(byText);
  const count = row => row && whole(row.observations) + (row.excluded ? ` (${whole(row.excluded)})` : '');
  return [
    estimatesBeside('Tables 3-5 and 3-6', [
      ['Gap, errors by bond and month', 'equation_3_7_grade_gls_two_way', 'gap', 1.376, null],
      ['Gap, the paper\'s errors', 'equation_3_7_grade_gls', 'gap', 1.376, 125.8], ['The same, with notches', 'equation_3_7_rating_gls', 'gap', 1.355, 123.6],
      ['Gap, errors by bootstrap', 'equation_3_7_grade_gls_bootstrap', 'gap', 1.376, null],
      ...[['AAA-AA', 0.178, 44.7], ['A', 0.311, 85.8], ['BBB', 0.412, 81.9]].map(([grade, h, t]) => [grade, 'equation_3_7_grade_gls', `factor(grade)${grade}`, h, t])]),
    panel('Table 3-7: the spread, and shares of it, in percent', 'The paper counts all that is not credit as liquidity.',
      plainTable(['', 'Spread', 'Liquidity', 'Not credit', 'Paper\'s spread', 'Not credit'], d3.sort(rowsOf('spread_parts'), row => row.spread_pct).map(row =>
        [row.rating, three(row.spread_pct), whole(row.liquidity_share_pct), whole(100 * (1 - row.credit_pct / row.spread_pct)),
          three(JAPANESE_SPREADS[row.rating]?.[0]), whole(JAPANESE_SPREADS[row.rating]?.[1])]))),
    gaps.length > 0 && timeChart('Figure 3-3', 'Mean gap, %', gaps.map(([grade, rows]) => [grade, rows.map(row => [row.month, row.gap_pct])])),
    panel('Table A-5: spreads', '', plainTable(['Below', 'Bond-months', 'Cumulative %', 'In the paper'], d3.sort(rowsOf('spread_distribution'), row => row.below_pct).map(row =>
      [`${row.below_pct}%`, whole(row.observations), two(row.cumulative_pct), two(JAPANESE_CUMULATIVE[row.below_pct])]))),
    panel('Table A-6: bond-months', 'Those whose spread is too large are in brackets.', plainTable(['', ...grades],
      distinct(sample, 'quarter').sort(byText).map(quarter => [quarter, ...grades.map(rating => count(rowsOf('liquidity_sample', {quarter, rating})[0]))]))),
    panel('Tables 3-1 and 3-2: correlations of the gap', '', plainTable(['', 'Averaged over', 'Correlation', 'Of ranks'], rowsOf('liquidity_checks').map(row =>
      [`${words(row.against)} ${row.rating ?? ''}`, String(row.averaged_over), two(row.correlation), two(row.rank_correlation)]))),
  ];
}

/** The last column of Yagi and Sawaki's table 2. */
const GAME_VALUES = {convertible_only: 80.1985, callable_convertible: 80.1932, callable_only: 53.2234};

function firmPaper() {
  const values = rowsOf('firm_value');
  return [
    values.length > 0 && panel('Table 2', 'The paper\'s values are for the default firm.', plainTable(['', 'Value', 'In the paper'],
      values.map(row => [words(row.variant), ...[row.value, GAME_VALUES[row.variant]].map(format('.4f'))]))),
    scatter('The game on your bonds', 'Both are at the stock\'s historical volatility.', rowsOf('firm_value_bonds'),
      ['lattice_price', 'Price on the lattice'], ['game_price', 'Price in the game']),
  ];
}

function besidePaper() {
  const draw = {'vol-study': volatilityPaper, 'dilution-study': dilutionPaper, 'liquidity-study': liquidityPaper, 'firm-value': firmPaper}[data.study];
  return Boolean(draw) && panels(draw());
}
