// Puts the sections together, and redraws those that depend on the chosen portfolio and method.

const bookName = book => `${book.portfolio}${book.currency ? ` (${book.currency})` : ''}`;

/** The largest risk first. */
const books = d3.groups(
  [...d3.sort(rowsOf('var', {factor: 'all'}), row => -row.var), ...rowsOf('stress'), ...rowsOf('backtest_summary')], bookName)
  .map(([, [{portfolio, currency}]]) => ({portfolio, currency}));
const knownMethods = [...METHODS.keys()].filter(method => rowsOf('var', {method}).length);
const choice = {book: books[0], method: knownMethods[0]};

/** Each is drawn again on a change of choice if it has a `title`, and left out if it draws nothing. */
const SECTIONS = [
  {id: 'headline', name: 'Headline', draw: headline, title: () => null},
  {id: 'risk', name: 'Risk', draw: risk, title: () => `Risk of ${bookName(choice.book)}: ${METHODS.get(choice.method)}`},
  {id: 'stress', name: 'Stress', draw: stress, title: () => `Stress of ${bookName(choice.book)}`},
  {id: 'bonds', name: 'Bonds', draw: bonds},
  {id: 'backtest', name: 'Backtest', draw: backtest, title: () => 'Backtest'},
  {id: 'regressions', name: 'Regressions', draw: regressions},
  {id: 'spreads', name: 'Liquidity and credit', draw: spreads},
  {id: 'firm', name: 'Firm value', draw: firmValue},
  {id: 'problems', name: 'Problems', draw: problems},
].map(section => ({...section, element: el('section', {id: section.id}), link: el('a', {href: `#${section.id}`}, section.name)}));

function drawSection({name, draw, title, element, link}) {
  const content = draw(choice);
  const heading = content && (title ? title() : name);
  element.hidden = link.hidden = !content;
  element.replaceChildren(el('div', {}, heading && el('h2', {}, heading), content));
}

function chooser(label, key, options, text) {
  const change = event => {
    choice[key] = options[event.target.selectedIndex];
    SECTIONS.filter(section => section.title).forEach(drawSection);
  };
  return options.length > 1 && el('label', {}, `${label} `, el('select', {id: key, change}, options.map(option => el('option', {}, text(option)))));
}

document.body.append(
  el('h1', {}, `Risk report, ${data.date}`),
  el('nav', {}, SECTIONS.map(section => section.link),
    chooser('Portfolio', 'book', books, bookName),
    chooser('Method', 'method', knownMethods, method => METHODS.get(method))),
  el('main', {}, SECTIONS.map(section => section.element)),
  el('footer', {}, el('small', {}, 'Charts are drawn with D3, © 2010-2023 Mike Bostock, under the ISC licence. Its text is in this page\'s source.')));
SECTIONS.forEach(drawSection);
