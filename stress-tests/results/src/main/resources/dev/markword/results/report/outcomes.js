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
  const fallback = result.declared.findLast(declaration => declaration.id === '');
  const listed = result.outcomes.some(row =>
    row.id === '' || (row.expect === fallback?.expect && row.description === fallback?.description));
  return fallback && !listed ? [...result.outcomes, {...fallback, count: 0, sampled: 0, explored: 0}] : result.outcomes;
}

const violates = row => row.count > 0 && !row.expect.startsWith('ACCEPTABLE');

/** What a reader came for: what failed the test, what is interesting, what is ruled out, and then the rest. */
function notableFirst(rows) {
  const rank = row => violates(row) ? 0 : row.id === '' ? 4 : {ACCEPTABLE_INTERESTING: 1, ACCEPTABLE: 3}[row.expect] ?? 2;
  return [...rows].sort((a, b) => rank(a) - rank(b));
}

function outcomeTable(test) {
  const tables = test.present.map(result => new Map(outcomeRows(result).map(row => [row.id, row])));
  const ids = unique(notableFirst(tables.flatMap(rows => [...rows.values()])).map(row => row.id));
  const largest = test.present.reduce((most, result) => Math.max(most, result.samples), 1);
  return ids.length > 0 && section('Outcomes',
    table('outcomes', tr(th('Outcome'), th('Expectation'), test.present.map(outcomeHeads), th('Meaning')),
      ids.map(id => outcomeRow(test, id, tables.map(rows => rows.get(id)), largest))));
}

const hasSamples = result => result.samples > 0 || result.executions === 0;

function outcomeHeads(result) {
  const label = title => several ? `${title}: ${result.run.label}` : title;
  if (result.executions === 0) return th(several ? result.run.label : 'Samples, on a log scale');
  return [hasSamples(result) && th(label('Seen on this machine')), th(label('Allowed by the model'))];
}

/** The explorer may miss an execution, so it never says no. Nor is its count a frequency, so it gets no bar. */
const modelCell = row => row?.explored > 0
  ? td([html('strong', {}, 'yes'), ', ', html('span', {class: 'note'}, plural(row.explored, 'execution'))], 'model')
  : td('not found', 'model zero');

function outcomeRow(test, id, rows, largest) {
  const known = rows.filter(Boolean);
  const kinds = unique(known.map(row => EXPECTATIONS[row.expect]));
  return html('tr', {class: known.some(violates) && 'violation'},
    html('th', {scope: 'row'}, id ? html('code', {}, id) : html('em', {}, 'any other')),
    td(kinds.map(badge)),
    rows.map((row, index) => {
      const result = test.present[index];
      const cell = countCell(row?.sampled ?? 0, result.samples, largest, EXPECTATIONS[row?.expect], whyNone(result, id, row));
      return [
        hasSamples(result) && fill(cell, {'data-run': several && result.run.label}, []),
        result.executions > 0 && modelCell(row),
      ];
    }),
    td(known[0].description, 'meaning'));
}

/** A declared pattern has no row of its own in a run where it matched something. */
function whyNone(result, id, row) {
  if (result.samples === 0) return 'not run';
  return !row && result.declared.some(declaration => declaration.id === id) ? 'see the other rows' : 'never seen';
}

function modeSection(result) {
  const heads = result.modes.map((mode, index) => th(`${index + 1}. ${mode.mode}`, {class: 'number'}));
  const rows = notableFirst(result.outcomes.filter(row => row.sampled > 0)).map(row => tr(
    html('th', {scope: 'row'}, html('code', {}, row.id), row.expect !== 'ACCEPTABLE' && glyph(EXPECTATIONS[row.expect])),
    result.modes.map(mode => modeCell(countOf(mode.outcomes, row.id), mode.samples))));
  const total = tr(html('th', {scope: 'row'}, 'All samples'), result.modes.map(mode => modeCell(mode.samples, mode.samples)));
  return result.modes.length > 0 && section(several ? `By JVM mode, on ${result.run.label}` : 'By JVM mode',
    table('modes', tr(th('Outcome'), heads), [rows, total]),
    html('ol', {class: 'flags'}, result.modes.map(mode =>
      html('li', {}, mode.flags.length ? mode.flags.map(flag => [html('code', {}, flag), ' ']) : 'no added flags'))));
}

const modeCell = (count, samples) => td(
  [grouped.format(count), html('span', {class: 'note share'}, share(count, samples))], count ? 'number' : 'number zero');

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
