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
      html('span', {class: 'count'}, count > 0 ? [kind === 'interesting' && glyph('seen'), grouped.format(count)] : zero),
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

/** A few outcomes that did not appear are part of a test's lesson. More of them, or any in a failure, hide the rest. */
const MOST_UNSEEN = 3;

function outcomeSection(test) {
  const tables = test.present.map(result => new Map(outcomeRows(result).map(row => [row.id, row])));
  const rowsOf = id => tables.map(rows => rows.get(id));
  const ids = unique(notableFirst(tables.flatMap(rows => [...rows.values()])).map(row => row.id));
  const unseen = ids.filter(id => !rowsOf(id).some(row => row?.count > 0));
  const isThePoint = id => id === test.litmus?.reordered || rowsOf(id).some(row => row?.expect === 'ACCEPTABLE_INTERESTING');
  const folded = wentWrong(test) ? unseen : unseen.length > MOST_UNSEEN ? unseen.filter(id => !isThePoint(id)) : [];
  const largest = test.present.reduce((most, result) => Math.max(most, result.samples), 1);
  const rows = chosen => chosen.map(id => outcomeRow(test, id, rowsOf(id), largest));
  const rest = html('tbody', {hidden: true}, rows(folded));
  const bounds = test.present.filter(result => result.bound);
  return ids.length > 0 && section('Outcomes',
    html('div', {class: 'scroll'}, html('table', {class: 'outcomes'},
      html('thead', {}, outcomeHeads(test)), html('tbody', {}, rows(ids.filter(id => !folded.includes(id)))), rest)),
    folded.length > 0 && unfolder(rest, `${plural(folded.length, 'outcome')} that did not appear`),
    explained(outcomeTerms(test, ids, tables)),
    bounds.length > 0 && html('p', {class: 'note bound'},
      bounds.map(result => html('strong', {}, several && `${result.run.label}: `, result.bound, ' ')), caveat));
}

function unfolder(part, text) {
  const toggle = () => {
    part.hidden = !part.hidden;
    button.setAttribute('aria-expanded', !part.hidden);
  };
  const button = html('button', {class: 'unfold', 'aria-expanded': 'false', onclick: toggle}, text);
  return button;
}

const SIMPLE_VALUES = /^(-?[\d.]+|true|false|null)(, (-?[\d.]+|true|false|null))+$/;

const outcomeTerms = (test, ids, tables) => [
  (ids.some(id => SIMPLE_VALUES.test(id)) || test.source?.methods.some(method => /\.r2\b/.test(method.code))) && 'r1, r2',
  ids.includes('STALE') && 'STALE',
  test.present.map((result, index) => [
    result.outcomes.some(row => row.expect === 'ACCEPTABLE_INTERESTING') && 'interesting',
    result.samples > 0 && 'a sample',
    result.executions > 0 && ['the model', ids.some(id => !(tables[index].get(id)?.explored > 0)) && result.absence],
  ]),
];

const hasSamples = result => result.samples > 0 || (result.executions === 0 && result.run.samples);
const hasModel = result => result.executions > 0 || !result.run.samples;

/** With several runs, each run's columns stand under its name. */
function outcomeHeads(test) {
  const ofRuns = test.present.map(result =>
    [hasSamples(result) && 'Seen on this machine', hasModel(result) && 'Allowed by the model'].filter(Boolean).map(title => th(title)));
  const around = (middle, attributes) =>
    tr(th('Outcome', attributes), th('Expectation', attributes), middle, th('Meaning', attributes));
  if (!several) return around(ofRuns);
  const names = test.present.map((result, index) => th(result.run.label, {scope: 'colgroup', colspan: ofRuns[index].length, class: 'run'}));
  return [around(names, {rowspan: 2}), tr(ofRuns)];
}

const needsInShort = witness => witness?.needs ? witness.needs + (witness.needsAtMost ? ', at most' : '') : '';
const needsOf = (result, id) => needsInShort(result.witnesses.find(witness => !witness.finding && witness.outcome === id));

/** A count of executions is no frequency, so it gets no bar. */
const modelCell = (row, none, needs) => row?.explored > 0
  ? td([row.expect === 'ACCEPTABLE_INTERESTING' && glyph('modelled'),
    html('strong', {}, 'yes'), ', ', html('span', {class: 'note'}, plural(row.explored, 'execution')),
    needs && `; needs: ${needs}`], 'model')
  : td(none, 'model zero');

/** Where the id is a pattern, the words for it. */
function outcomeName(test, id) {
  const words = id ? test.present.find(result => Object.hasOwn(result.words, id))?.words[id] : 'any other';
  return words === undefined ? html('code', {}, id) : html('em', {}, words);
}

function outcomeRow(test, id, rows, largest) {
  const known = rows.filter(Boolean);
  const kinds = unique(known.map(row => EXPECTATIONS[row.expect]));
  return html('tr', {class: known.some(violates) && 'violation'},
    html('th', {scope: 'row'}, outcomeName(test, id)),
    td(kinds.map(badge)),
    rows.map((row, index) => {
      const result = test.present[index];
      const labelled = (cell, title) => fill(cell, {'data-label': several ? `${result.run.label}, ${title}` : title}, []);
      const none = (tried, words) => tried === 0 ? 'not run' : matchedElsewhere(result, id, row) ? 'see the other rows' : words;
      return [
        hasSamples(result) && labelled(countCell(
          row?.sampled ?? 0, result.samples, largest, EXPECTATIONS[row?.expect], none(result.samples, 'never seen')), 'on this machine'),
        hasModel(result) && labelled(modelCell(row, none(result.executions, result.absence), needsOf(result, id)), 'allowed by the model'),
      ];
    }),
    td(known[0].description, 'meaning'));
}

/** A declared pattern, or the default case, has no row of its own in a run where it matched something. */
const matchedElsewhere = (result, id, row) => !row && result.declared.some(declaration => declaration.id === id);

function modeSection(result) {
  const heads = result.modes.map((mode, index) => th(`${index + 1}. ${mode.mode}`, {class: 'number'}));
  const rows = notableFirst(result.outcomes.filter(row => row.sampled > 0)).map(row => tr(
    html('th', {scope: 'row'}, html('code', {}, row.id),
      row.expect !== 'ACCEPTABLE' && glyph(violates(row) ? EXPECTATIONS[row.expect] : 'seen')),
    result.modes.map(mode => modeCell(countOf(mode.outcomes, row.id), mode.samples))));
  const total = tr(html('th', {scope: 'row'}, 'All samples'), result.modes.map(mode => modeCell(mode.samples, mode.samples)));
  return result.modes.length > 0 && section(several ? `By JVM mode, in ${result.run.label}` : 'By JVM mode',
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
