// Where runs differ: from each other, and from a baseline.

/** A run is held against another only in what both tried. */
const METHODS = [
  {tried: 'samples', count: 'sampled', glyph: 'seen', none: 'not seen on this machine',
    some: (row, result) => `on this machine, ${share(row.sampled, result.samples)}`},
  {tried: 'executions', count: 'explored', glyph: 'modelled', none: 'not found in the model', some: () => 'in the model'},
];

const appeared = (result, id, method) => result.interesting.find(row => row.id === id && row[method.count] > 0);

/** Frequencies always differ, so only an interesting outcome that comes or goes counts. */
function changedOutcomes(test) {
  const ids = unique(test.present.flatMap(result => result.interesting.map(row => row.id)));
  return ids.flatMap(id => METHODS.map(method => ({id, method}))).filter(({id, method}) =>
    unique(test.present.filter(result => result[method.tried] > 0).map(result => Boolean(appeared(result, id, method)))).length > 1);
}

const selectedStatuses = test => runs.map((run, index) => statusIn(test, index)).filter(status => status !== 'omitted');

function differenceCell(test, index, changes) {
  const result = test.results[index];
  return td([badge(statusIn(test, index)), changes.filter(({method}) => result?.[method.tried] > 0).map(({id, method}) => {
    const row = appeared(result, id, method);
    return html('span', {class: 'below'},
      row && glyph(method.glyph), html('code', {}, id), ' ', html('span', {class: 'note'}, row ? method.some(row, result) : method.none));
  })]);
}

function differencesView(filters) {
  const compared = tests.filter(test => selectedStatuses(test).length > 1);
  const differing = compared.map(test => ({test, changes: changedOutcomes(test)}))
    .filter(({test, changes}) => changes.length > 0 || unique(selectedStatuses(test)).length > 1);
  const apart = tests.length - compared.length;
  return [
    html('h2', {}, 'Differences between the runs'),
    html('p', {class: 'lead'},
      html('strong', {}, `${grouped.format(differing.length)} of ${plural(compared.length, 'test')} differ`),
      ' in status, or in an interesting outcome. Samples are compared with samples, and the model with the model.',
      apart > 0 && ` Not counted: ${plural(apart, 'test')} that only one run selected.`),
    differing.length > 0 && table('differences', tr(th('Test'), runs.map(run => th(run.label))), differing.map(({test, changes}) =>
      tr(html('th', {scope: 'row'}, testLink(test.name, filters)),
        runs.map((run, index) => fill(differenceCell(test, index, changes), {'data-label': run.label}, []))))),
    explained(['interesting', 'a sample', 'the model']),
  ];
}

function baselineView(filters) {
  return [
    html('h2', {}, 'Against the baseline'),
    runs.map(run => [
      html('p', {class: 'lead'}, several && html('strong', {}, `${run.label}: `), run.baseline),
      run.changes.length > 0 && table('changes', tr(th('Change'), th('Test'), th('Detail')), run.changes.map(change =>
        html('tr', {class: change.regression && 'violation'},
          td([change.regression && glyph('failed'), change.kind]), td(testLink(change.test, filters)), td(change.detail, 'meaning')))),
    ]),
  ];
}
