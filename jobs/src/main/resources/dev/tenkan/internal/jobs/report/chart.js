// Charts in SVG. A tooltip is a <title>, which is only ever text.

const [BLUE, RED, GREY, AMBER, GREEN] = ['#2b66a3', '#b8372e', '#9aa5b1', '#d99a1c', '#24754a'];

/** On a narrow screen a chart is drawn narrow, as shrinking it would shrink its text. */
function chartWidth() {
  return Math.min(580, Math.max(280, 20 * Math.floor((window.innerWidth - 30) / 20)));
}

function canvas(width, height, label) {
  return d3.create('svg').attr('viewBox', [0, 0, width, height]).attr('role', 'img').attr('aria-label', label);
}

/** Axes and a grid. Each axis is {label, values}, and may have `tick`, `scale` and `ticks`. */
function frame(across, up, widest = 580, height = 280) {
  const width = window.innerWidth > widest ? widest : Math.min(widest, Math.max(chartWidth(), window.innerWidth - 60));
  const [left, right, top, bottom] = [62, width - 18, 14, height - 38];
  const scaleOf = (axis, range) => {
    const [low, high] = d3.extent(axis.values);
    const domain = low < high ? [low, high] : [Number(low ?? 0) - 1, Number(low ?? 0) + 1];
    return (axis.scale ?? d3.scaleLinear)(domain, range);
  };
  const x = scaleOf(across, [left + 6, right - 6]);
  const y = scaleOf(up, [bottom - 4, top + 4]);
  const svg = canvas(width, height, `${up.label} against ${across.label}`);
  svg.append('g').attr('class', 'grid').attr('transform', `translate(0,${bottom})`).call(
    d3.axisBottom(x).tickValues(across.ticks?.filter((_, i) => width >= Math.min(widest, 580) || i % 2 === 0) ?? x.ticks(width / 90)).tickSize(top - bottom).tickPadding(6).tickFormat(across.tick ?? brief));
  svg.append('g').attr('class', 'grid').attr('transform', `translate(${left},0)`).call(
    d3.axisLeft(y).tickValues(up.ticks ?? y.ticks(6)).tickSize(left - right).tickFormat(up.tick ?? brief));
  svg.append('text').attr('x', (left + right) / 2).attr('y', height - 5).attr('text-anchor', 'middle').text(across.label);
  svg.append('text').attr('transform', `translate(11,${(top + bottom) / 2}) rotate(-90)`).attr('text-anchor', 'middle').text(up.label);
  return {svg, x, y, top, bottom};
}

/** One element a row, with attributes that are values or functions of the row. */
function marks(svg, tag, rows, attributes, tip) {
  const all = svg.append('g').selectAll(tag).data(rows).join(tag).attr('class', 'mark');
  Object.entries(attributes).forEach(([name, value]) => all.attr(name, value));
  if (tip) {
    all.append('title').text(tip);
  }
  return all;
}

function curve(chart, points, colour, dashes = null) {
  const path = d3.line(([x]) => chart.x(x), ([, y]) => chart.y(y)).defined(([, y]) => y != null);
  marks(chart.svg, 'path', [points], {d: path, fill: 'none', stroke: colour, 'stroke-width': 1.6, 'stroke-dasharray': dashes});
}

function legend(entries) {
  return el('div', {class: 'legend'}, entries.map(([label, colour]) =>
    el('span', {}, el('i', {style: `background:${colour}`}), label)));
}

/** Cut to a width, in which an Eastern character counts twice. */
function clipped(text, room) {
  const characters = [...text];
  const widths = d3.cumsum(characters, character => character > '\u2e7f' ? 2 : 1);
  const kept = d3.bisectRight(widths, room);
  return kept < characters.length ? characters.slice(0, kept - 1).join('') + '…' : text;
}

/** Horizontal bars, each {label, value, colour} with an optional `before`, `tip` and `href`. */
function bars(rows, label) {
  const step = 24;
  const width = chartWidth();
  const labels = Math.max(140, width / 3);
  const svg = canvas(width, step * rows.length + 8, label).attr('role', 'group');
  const x = d3.scaleLinear(d3.extent([0, ...rows.flatMap(row => [row.value, row.before])]), [labels, width - 96]);
  const y = (_, i) => 4 + step * i;
  const middle = (row, i) => y(row, i) + 13;
  svg.append('line').attr('x1', x(0)).attr('x2', x(0)).attr('y2', step * rows.length + 4).attr('stroke', GREY);
  const lines = marks(svg, 'a', rows, {href: row => row.href}, row => row.tip ?? `${row.label}: ${amount(row.value)}`);
  const part = (tag, attributes) => Object.entries(attributes).reduce((all, [name, value]) => all.attr(name, value), lines.append(tag));
  part('rect', {y, width, height: step, fill: 'transparent'});
  part('rect', {x: row => x(Math.min(0, row.value)), y, width: row => Math.abs(x(row.value) - x(0)), height: step - 6, fill: row => row.colour});
  part('rect', {x: row => x(row.before ?? 0) - 1, y: (row, i) => y(row, i) - 2, width: row => row.before == null ? 0 : 2, height: step - 2});
  part('text', {y: middle, 'font-size': 12, class: 'label'}).text(row => clipped(row.label, labels / 6.7));
  part('text', {x: width, y: middle, 'text-anchor': 'end', 'font-size': 12}).text(row => amount(row.value));
  return svg.node();
}
