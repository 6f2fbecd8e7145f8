// Puts the sections together, and draws them again when the address changes.

const ofBook = (draw, question) => ({draw: choice => choice.book && draw(choice), title: choice => question(bookName(choice.book), choice)});

/** One that draws nothing is left out. A study's page has only those that are `forStudies`. */
const SECTIONS = [
  {id: 'headline', name: 'Headline', draw: headline, title: () => null},
  {id: 'limits', name: 'Limits', draw: limits, title: () => 'Are the limits kept?'},
  {id: 'yesterday', name: 'Yesterday', ...ofBook(yesterday, book => `What has changed in ${book}?`)},
  {id: 'risk', name: 'Risk', ...ofBook(risk, (book, {method}) => `How much could ${book} lose? ${METHODS.get(method)}`)},
  {id: 'stress', name: 'Stress', ...ofBook(stress, book => `What would hurt ${book} most?`)},
  {id: 'details', name: 'Positions', ...ofBook(details, book => `What does ${book} hold?`)},
  {id: 'liquidity', name: 'Liquidity', ...ofBook(liquidity, book => `How fast can ${book} be sold?`)},
  {id: 'hedges', name: 'Hedges', ...ofBook(hedges, book => `What should ${book} trade?`)},
  {id: 'bonds', name: 'Bonds', draw: bonds, title: () => 'How are the bonds priced?'},
  {id: 'backtest', name: 'Backtest', draw: backtest, title: () => 'Has the VaR been right?'},
  {id: 'paper', name: 'Beside the paper', draw: besidePaper, forStudies: true},
  {id: 'regressions', name: 'Regressions', draw: regressions, forStudies: true},
  {id: 'spreads', name: 'Spreads', draw: spreads, title: () => 'Liquidity and credit', forStudies: true},
  {id: 'firm', name: 'Firm value', draw: firmValue, forStudies: true},
  {id: 'problems', name: 'Problems', draw: problems, title: () => 'What should be looked into?', forStudies: true},
].filter(section => !data.study || section.forStudies).map(section => ({...section, element: el('section', {id: section.id}), anchor: el('a', {}, section.name)}));

/** Each option is the part of an address that chooses it. */
const MENUS = [
  ['Portfolio', 'book', books, bookName, book => ({...book, all: null})],
  ['Method', 'method', knownMethods, method => METHODS.get(method), method => ({method})],
  ['At', 'level', levels, level => `${d3.format('~%')(level.confidence)}, ${counted(level.horizon_days, 'day')}`, level => level],
].filter(([, , options]) => options.length > 1).map(([label, key, options, text, changes]) => {
  const change = event => {
    location.hash = address({...Object.fromEntries(wishes()), at: null, ...changes(options[event.target.selectedIndex])});
  };
  // The browser would otherwise restore a choice of its own.
  const select = el('select', {id: key, change, autocomplete: 'off'}, options.map(option => el('option', {}, text(option))));
  return {key, options, select, element: el('label', {}, `${label} `, select)};
});

const focusSection = el('section', {id: 'focus'});
const report = el('div', {}, SECTIONS.map(section => section.element));
const menu = el('nav', {}, el('div', {}, SECTIONS.map(section => section.anchor)), el('div', {}, MENUS.map(one => one.element)));
let drawn = null;

function drawSections(choice) {
  for (const {id, name, draw, title, element, anchor} of SECTIONS) {
    const content = el('div', {}, draw(choice));
    const isEmpty = !content.textContent;
    const heading = !isEmpty && (title ? title(choice) : name);
    element.hidden = anchor.hidden = isEmpty;
    anchor.setAttribute('href', address({at: id}));
    element.replaceChildren(el('div', {}, heading && el('h2', {}, heading), content));
  }
}

/** Sections stay as they are, with their searches and their order, unless the choice or the width is new. */
function show() {
  const choice = chosen();
  const wanted = `${address({})} ${chartWidth()}`;
  if (wanted !== drawn) {
    drawSections(choice);
    drawn = wanted;
  }
  MENUS.forEach(({key, options, select}) => {
    select.selectedIndex = options.indexOf(choice[key]);
  });
  const focused = inFocus(choice);
  focusSection.replaceChildren(el('div', {}, focused));
  report.hidden = Boolean(focused);
  document.documentElement.style.setProperty('--menu', `${menu.offsetHeight + 4}px`);
}

/** An address that has been visited keeps the place at which it was left. */
function go() {
  show();
  if (!history.state) {
    history.replaceState('visited', '');
    if (report.hidden) {
      window.scrollTo(0, 0);
    }
    SECTIONS.find(section => section.id === wishes().get('at'))?.element.scrollIntoView();
  }
}

document.body.append(
  el('h1', {}, `${data.study ?? 'Risk report'}, ${data.date}`),
  menu,
  el('main', {}, focusSection, report),
  el('footer', {}, el('small', {}, 'Charts are drawn with D3, © 2010-2023 Mike Bostock, under the ISC licence. Its text is in this page\'s source.')));
window.addEventListener('popstate', go);
window.addEventListener('resize', () => drawn.endsWith(` ${chartWidth()}`) || show());
go();
