// A test's three tables: outcomes, JVM modes and engine paths.

/** One stripe of the track is a factor of ten. A count of 1 gets the first stripe, so that it shows. */
function logBar(count, largest, kind) {
  const decades = Math.ceil(Math.log10(Math.max(largest, 1))) + 1;
  const width = count > 0 ? 100 * (Math.log10(count) + 1) / decades : 0;
  return html('span', {class: 'track', style: `--decade: ${100 / decades}%`, 'aria-hidden': 'true'},
    html('span', {class: `bar ${kind}`, style: `width: ${width}%`}));
}

function countCell(count, samples, largest, kind, zero) {
  return td([
    html('span', {class: 'figures'},
      html('span', {class: 'count'}, count > 0 ? grouped.format(count) : zero),
      html('span', {class: 'note'}, share(count, samples))),
    logBar(count, largest, kind),
  ], count > 0 ? 'measure' : 'measure zero');
}

const countHeads = (test, title) => test.present.map(result => th(several ? result.run.label : title));

/** jcstress's rows leave out a default case that nothing fell into. */
function outcomeRows(result) {
  const fallback = result.declared.find(declaration => declaration.id === '');
  const listed = result.outcomes.some(row =>
    row.id === '' || (row.expect === fallback?.expect && row.description === fallback?.description));
  return fallback && !listed ? [...result.outcomes, {...fallback, count: 0}] : result.outcomes;
}

function outcomeTable(test) {
  const tables = test.present.map(result => new Map(outcomeRows(result).map(row => [row.id, row])));
  const ids = unique(tables.flatMap(rows => [...rows.keys()]));
  const largest = test.present.reduce((most, result) => Math.max(most, result.samples), 1);
  return ids.length > 0 && section('Outcomes',
    table('outcomes', tr(th('Outcome'), th('Expectation'), countHeads(test, 'Samples, on a log scale'), th('Meaning')),
      ids.map(id => outcomeRow(test, id, tables.map(rows => rows.get(id)), largest))));
}

function outcomeRow(test, id, rows, largest) {
  const known = rows.filter(Boolean);
  const kinds = unique(known.map(row => EXPECTATIONS[row.expect]));
  const violated = known.some(row => row.count > 0 && !row.expect.startsWith('ACCEPTABLE'));
  return html('tr', {class: violated && 'violation'},
    html('th', {scope: 'row'}, id ? html('code', {}, id) : html('em', {}, 'any other')),
    td(kinds.map(badge)),
    rows.map((row, index) => {
      const {samples, run} = test.present[index];
      const cell = countCell(row?.count ?? 0, samples, largest, EXPECTATIONS[row?.expect], samples ? 'never seen' : 'not run');
      return fill(cell, {'data-run': several && run.label}, []);
    }),
    td(known[0].description, 'meaning'));
}

const MODE_COLUMNS = 8;

/** Outcomes that a reader came for keep their column when a test has too many to show. */
function modeColumns(test) {
  const seen = test.present.flatMap(result => result.outcomes).filter(row => row.count > 0);
  const notable = seen.filter(row => row.expect !== 'ACCEPTABLE');
  const kept = new Set(unique([...notable, ...seen].map(row => row.id)).slice(0, MODE_COLUMNS));
  return [...new Map(seen.filter(row => kept.has(row.id)).map(row => [row.id, row])).values()];
}

function modeTable(test) {
  const columns = modeColumns(test);
  const rows = test.present.flatMap(result => result.modes.map(mode => tr(
    html('th', {scope: 'row'}, several && `${result.run.label}: `, mode.mode, html('code', {class: 'flags'}, mode.flags.join(' '))),
    td(grouped.format(mode.samples), 'number'),
    columns.map(({id}) => modeCell(countOf(mode.outcomes, id), mode.samples)))));
  const heads = columns.map(row =>
    th([row.expect !== 'ACCEPTABLE' && glyph(EXPECTATIONS[row.expect]), html('code', {}, row.id)], {class: 'number'}));
  return rows.length > 0 && section('By JVM mode', table('modes', tr(th('Mode'), th('Samples', {class: 'number'}), heads), rows));
}

const modeCell = (count, samples) => count === 0
  ? td('0', 'number zero')
  : td([grouped.format(count), html('span', {class: 'note below'}, share(count, samples))], 'number');

function pathTable(test) {
  const targets = unique(test.present.flatMap(result => result.reaches));
  const counted = test.present.flatMap(result => Object.keys(result.paths));
  const paths = unique([...targets, ...counted.filter(path => !isTransition(path)), ...counted]);
  const largest = test.present.flatMap(result => Object.values(result.paths)).reduce((a, b) => Math.max(a, b), 1);
  const role = path => targets.includes(path) ? html('strong', {}, 'must be reached') : isTransition(path) && 'state transition';
  return paths.length > 0 && section('Engine paths taken',
    table('paths', tr(th('Path'), th('Role'), countHeads(test, 'Times, on a log scale')), paths.map(path => tr(
      html('th', {scope: 'row'}, link({path}, path.replace(' -> ', ' → '))),
      td(role(path), 'note'),
      test.present.map(result => countCell(countOf(result.paths, path), 0, largest, 'path', 'never reached'))))));
}
