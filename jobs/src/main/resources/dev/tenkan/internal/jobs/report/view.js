// What is shown is all in the page's address, so Back, a reload and a link that is sent give the same view.

const bookName = book => `${book.portfolio}${book.currency ? ` (${book.currency})` : ''}`;
const parents = new Map(rowsOf('runs').flatMap(run => Object.entries(JSON.parse(run.inputs).parents ?? {})));

/** The settings of the run that wrote a table. */
function settingsOf(name) {
  return rowsOf('runs').filter(run => name in JSON.parse(run.row_counts)).map(run => JSON.parse(run.settings))[0] ?? {};
}

/** From the top down to a portfolio. */
function lineOf(portfolio) {
  const line = [];
  for (let next = portfolio; next != null && !line.includes(next); next = parents.get(next)) {
    line.unshift(next);
  }
  return line;
}

/** Each parent before its children, and otherwise as they were. */
function nested(rows) {
  const places = d3.rollup(d3.range(rows.length), own => own[0] + 1, i => rows[i].portfolio);
  return d3.sort(rows, row => lineOf(row.portfolio).map(name => String(places.get(name) ?? 0).padStart(8, '0')).join(''));
}

/** The largest risk first. */
const books = d3.groups(
  [...d3.sort(rowsOf('var', {factor: 'all'}), row => -row.var), ...rowsOf('stress'), ...rowsOf('backtest_summary')], bookName)
  .map(([, [{portfolio, currency}]]) => ({portfolio, currency}));
const knownMethods = [...METHODS.keys()].filter(method => rowsOf('var', {method}).length);
const asked = settingsOf('var').var ?? {};

/** Each confidence and horizon, in the order of the settings. */
const levels = d3.sort(
  d3.groups(rowsOf('var'), row => `${row.confidence} ${row.horizon_days}`).map(([, [{confidence, horizon_days}]]) => ({confidence, horizon_days})),
  level => [asked['horizon-days']].flat().map(Number).indexOf(level.horizon_days), level => [asked.confidence].flat().map(Number).indexOf(level.confidence));

/** A breach first, or else the largest risk; and of either, the portfolio at the top. */
const [firstBook] = lineOf((rowsOf('limit_usage', {breached: true})[0] ?? books[0])?.portfolio);

/** These name one thing to look into, or a section. A new address keeps none of them. */
const PASSING = ['scenario', 'instrument', 'issuer', 'at'];

const wishes = () => new URLSearchParams(location.hash.slice(1));

function chosen() {
  const wish = wishes();
  const own = books.filter(book => book.portfolio === wish.get('portfolio'));
  return {
    book: own.find(book => book.currency === wish.get('currency')) ?? own[0] ?? books.find(book => book.portfolio === firstBook) ?? books[0],
    method: knownMethods.find(method => method === wish.get('method')) ?? knownMethods[0],
    level: levels.find(level => level.confidence === Number(wish.get('confidence')) && level.horizon_days === Number(wish.get('horizon_days'))) ?? levels[0],
    isNarrowed: own.length > 0 && !wish.has('all'),
  };
}

/** The present address with some changes, of which null removes. */
function address(changes) {
  const wish = wishes();
  PASSING.forEach(key => wish.delete(key));
  Object.entries(changes).forEach(([key, value]) => value == null ? wish.delete(key) : wish.set(key, value));
  return `#${wish}`;
}

function link(text, changes) {
  return el('a', {href: address(changes)}, text);
}

function bookLink({portfolio, currency}) {
  return link(portfolio, {portfolio, currency, all: null, at: 'risk'});
}

function portfolioColumn(isIndented) {
  return textColumn('Portfolio', 'portfolio', {
    kind: () => 'key',
    content: row => el('span', {style: `margin-left:${isIndented ? 16 * (lineOf(row.portfolio).length - 1) : 0}px`}, bookLink(row)),
  });
}

const bondNames = new Map(rowsOf('prices').map(row => [row.bond_id, row.name]));

function named(id) {
  return [id, bondNames.get(id)].filter(Boolean).join(' ');
}

function instrumentColumn(title = 'Instrument', key = 'instrument_id') {
  return textColumn(title, key, {text: row => named(row[key]), content: row => row[key] && link(named(row[key]), {instrument: row[key]})});
}

/** A bar that leads to its instrument. */
function instrumentBar(row, value, isBad) {
  return {label: named(row.instrument_id), value, colour: isBad ? RED : GREEN, href: address({instrument: row.instrument_id})};
}

/** The instruments of a portfolio, and the stocks that they depend on. */
function heldBy({portfolio}) {
  return new Set(rowsOf('positions', {portfolio}).flatMap(row => [row.instrument_id, row.stock_id]));
}

/** Says whose rows a section has, with the way to the others. */
function scopeNote({book, isNarrowed}, at) {
  return books.length > 0 && el('p', {class: 'note'}, isNarrowed
    ? [`Only those of ${book.portfolio}. `, link('Show all', {all: 1, at})]
    : ['Those of all portfolios. ', link(`Show only ${book.portfolio}`, {...book, all: null, at})]);
}
