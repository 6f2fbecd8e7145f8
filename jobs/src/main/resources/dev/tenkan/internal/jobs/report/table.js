// Tables that sort by any column. Only one page of rows is ever in the document.

const PAGE_ROWS = 25;

/** A column of text. `more` may hold `kind`, `lang`, `text` and `content`, each a function of the row. */
function textColumn(title, key, more = {}) {
  return {title, value: row => row[key], text: row => row[key] ?? '', ...more};
}

function numberColumn(title, key, show, more = {}) {
  const value = typeof key === 'function' ? key : row => row[key];
  return {title, value, text: row => show(value(row)), isNumber: true, ...more};
}

/** Empty cells come last in either direction. */
function rowOrder(column, sign) {
  return (one, other) => {
    const [a, b] = [column.value(one), column.value(other)];
    if (a == null || b == null) {
      return Number(a == null) - Number(b == null);
    }
    return sign * (column.isNumber ? a - b : byText(a, b));
  };
}

function folded(text) {
  return text.normalize('NFKC').toLowerCase();
}

/** With more rows than a page holds, it has pages and a search. */
function table(columns, rows, pageRows = PAGE_ROWS, isSearched = rows.length > pageRows) {
  const entries = rows.map(row => ({row, text: folded(columns.filter(c => !c.isNumber).map(c => c.text(row)).join('\n'))}));
  const body = el('tbody', {});
  const place = el('span', {});
  const search = el('input', {type: 'search', placeholder: 'Search', 'aria-label': 'Search', input: () => show(0)});
  let first = 0;
  const back = el('button', {click: () => show(first - pageRows)}, 'Previous');
  const on = el('button', {click: () => show(first + pageRows)}, 'Next');
  // A browser repeats no button at the top of a printed page.
  const heads = columns.map((column, i) =>
    el('th', {class: column.isNumber ? 'number' : null}, el('button', {click: () => sort(i)}, column.title), el('span', {class: 'printed'}, column.title)));

  function cell(column, row) {
    const kinds = [column.isNumber && 'number', column.kind?.(row)];
    return el('td', {class: kinds.filter(Boolean).join(' '), lang: column.lang?.(row), title: column.isNumber ? null : column.text(row), 'data-title': column.title}, (column.content ?? column.text)(row));
  }

  function show(from) {
    const wanted = folded(search.value.trim());
    const found = entries.filter(entry => entry.text.includes(wanted));
    const shown = found.slice(from, from + pageRows);
    first = from;
    body.replaceChildren(...shown.map(({row}) => el('tr', {}, columns.map(column => cell(column, row)))));
    const matching = wanted ? ` that match "${search.value.trim()}", among ${whole(rows.length)}` : '';
    place.textContent = `Rows ${whole(Math.min(from + 1, found.length))} to ${whole(from + shown.length)} of ${whole(found.length)}${matching}`;
    back.disabled = from === 0;
    on.disabled = from + shown.length >= found.length;
  }

  function sort(index) {
    const falls = heads[index].getAttribute('aria-sort') === 'ascending';
    heads.forEach(head => head.removeAttribute('aria-sort'));
    heads[index].setAttribute('aria-sort', falls ? 'descending' : 'ascending');
    const order = rowOrder(columns[index], falls ? -1 : 1);
    entries.sort((a, b) => order(a.row, b.row));
    show(0);
  }

  show(0);
  return el('div', {},
    isSearched && el('div', {class: 'tools'}, search, back, on, place),
    el('div', {class: 'scroll'}, el('table', {class: columns.length > 4 ? 'cards' : null}, el('thead', {}, el('tr', {}, heads)), body)));
}

/** The first cell of a row is its label. */
function plainTable(heads, rows) {
  const line = tag => cells => el('tr', {}, cells.map((cell, i) => el(tag, {class: i ? 'number' : null}, cell ?? '')));
  return el('div', {class: 'scroll'}, el('table', {}, el('thead', {}, line('th')(heads)), el('tbody', {}, rows.map(line('td')))));
}
