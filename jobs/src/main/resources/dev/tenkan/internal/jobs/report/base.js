// The data, elements and number formats. Text reaches the page only as text nodes, never as markup.

const data = JSON.parse(document.getElementById('data').textContent);

const tables = new Map(Object.entries(data.tables).map(([name, {columns, rows}]) =>
  [name, rows.map(cells => Object.fromEntries(columns.map((column, i) => [column, cells[i]])))]));

/** The rows of a table that have all of some values. */
function rowsOf(name, wanted = {}) {
  const conditions = Object.entries(wanted);
  return (tables.get(name) ?? []).filter(row => conditions.every(([key, value]) => row[key] === value));
}

function distinct(rows, column) {
  return [...new Set(rows.map(row => row[column]))];
}

const byText = new Intl.Collator('en', {numeric: true}).compare;

function el(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      element.addEventListener(name, value);
    } else if (value != null) {
      element.setAttribute(name, value);
    }
  }
  element.append(...children.flat(Infinity).filter(child => child != null && child !== false && child !== ''));
  return element;
}

function note(text) {
  return text && el('p', {class: 'note'}, text);
}

function panel(title, remark, ...content) {
  return el('figure', {}, el('h3', {}, title), note(remark), content);
}

function panels(...figures) {
  return el('div', {class: 'panels'}, figures);
}

function format(specifier) {
  const of = d3.format(specifier);
  return value => value == null || !Number.isFinite(value) ? '' : of(value);
}

const whole = format(',.0f');
const two = format(',.2f');
const three = format(',.3f');

function amount(value) {
  return value && Math.abs(value) < 100 ? two(value) : whole(value);
}

/** Three digits, with k, m or bn. */
function brief(value) {
  const [size, unit] = [[1e9, 'bn'], [1e6, 'm'], [1e3, 'k']].find(([least]) => Math.abs(value) >= least) ?? [1, ''];
  return format(',.3~r')(value == null ? null : Math.round(100 * value) / 100 / size) + unit;
}

function counted(count, noun) {
  return `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;
}

function words(name) {
  return name.replaceAll('_', ' ');
}

/** In the order in which one is chosen for the headline. */
const METHODS = new Map([
  ['filtered_historical', 'Filtered historical'],
  ['monte_carlo', 'Monte Carlo'],
  ['historical', 'Historical'],
  ['delta', 'Delta approximation'],
]);

function horizonText(confidence, days) {
  return `${d3.format('~%')(confidence)} over ${counted(days, 'business day')}`;
}
