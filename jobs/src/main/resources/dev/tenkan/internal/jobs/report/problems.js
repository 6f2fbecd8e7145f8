// The runs behind the page, and their problems by cause.

const remedies = new Map(rowsOf('remedies').map(row => [row.code, row.remedy]));
const instruments = new Set([...bondNames.keys(), ...rowsOf('positions').map(row => row.instrument_id), ...rowsOf('bond_terms').map(row => row.stock_id)].filter(Boolean));

const byUrgency = (a, b) => byText(a.severity, b.severity) || (b.stake ?? 0) - (a.stake ?? 0) || byText(a.code, b.code);
const severityColumn = textColumn('Severity', 'severity', {kind: row => row.severity});
const codeColumn = textColumn('Code', 'code');
const remedyColumn = textColumn('What to do', 'code', {text: row => remedies.get(row.code) ?? ''});
const concernColumn = title => textColumn(title, 'id', {content: row => instruments.has(row.id) ? link(row.id, {instrument: row.id}) : row.id});

function problemTable(rows) {
  return table([
    severityColumn,
    codeColumn,
    concernColumn('Concerns'),
    numberColumn('At stake', 'stake', brief),
    textColumn('Message', 'message', {text: row => row.message + (row.file == null ? '' : ` (${row.file}${row.line == null ? '' : `, line ${row.line}`})`)}),
    remedyColumn,
  ], [...rows].sort(byUrgency));
}

/** What names neither an instrument nor a portfolio may concern any. */
function problemsOf({book, isNarrowed}) {
  const held = isNarrowed ? heldBy(book) : instruments;
  const isOthers = id => isNarrowed && books.some(other => other.portfolio === id) && !lineOf(id).includes(book.portfolio);
  return rowsOf('problems').filter(row => instruments.has(row.id) ? held.has(row.id) : !isOthers(row.id));
}

function problems(choice) {
  const rows = problemsOf(choice).sort(byUrgency);
  const causes = d3.groups(rows, row => `${row.severity} ${row.code}`).map(([, own]) => ({...own[0], count: choice.isNarrowed ? own.length : own[0].of_kind}));
  const total = d3.sum(problemKinds, kind => kind.of_kind);
  const runs = rowsOf('runs');
  return runs.length > 0 && [
    runs.map(run => note(`${run.job} started at ${run.started_at} and took ${whole(run.seconds)} s: Tenkan ${run.version}${data.study ? '' : `, ${run.kernel} kernel, seed ${run.seed}`}.`)),
    total > 0 && scopeNote(choice, 'problems'),
    total > rowsOf('problems').length && note(`The page has the ${whole(rowsOf('problems').length)} largest of ${whole(total)}. "tenkan show problems" lists them all.`),
    rows.length === 0 ? note('No problems.') : [
      panel('By cause', 'Errors come first, and then what has most at stake: the VaR of the position concerned, or of all positions added up.', table([
        severityColumn,
        codeColumn,
        numberColumn('Count', 'count', whole),
        concernColumn('The largest'),
        numberColumn('At stake', 'stake', brief),
        textColumn('Message', 'message'),
        remedyColumn,
      ], causes, Infinity)),
      el('details', {}, el('summary', {}, 'Each problem'), problemTable(rows)),
    ],
  ];
}
