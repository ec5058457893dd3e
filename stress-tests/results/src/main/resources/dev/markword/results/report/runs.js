// Where runs differ: from each other, and from a baseline.

const seenInteresting = result =>
  result.outcomes.filter(row => row.count > 0 && row.expect === 'ACCEPTABLE_INTERESTING');

/** Frequencies always differ, so a test is listed for its status or for which interesting outcomes it showed. */
const fingerprint = result => result && JSON.stringify([result.status, seenInteresting(result).map(row => row.id).sort()]);

const differenceCell = result => td([
  badge(result?.status ?? 'absent'),
  result && seenInteresting(result).map(row => html('span', {class: 'below'},
    glyph('interesting'), html('code', {}, row.id), ' ', html('span', {class: 'note'}, share(row.sampled, result.samples) || 'in the model'))),
]);

function differencesView() {
  const differing = tests.filter(test => unique(test.results.map(fingerprint)).length > 1);
  return [
    html('h2', {}, 'Differences between the runs'),
    html('p', {class: 'lead'}, `${grouped.format(differing.length)} of ${plural(tests.length, 'test')} differ in status, `,
      'or in the interesting outcomes that they showed. The page of any test has all the runs\' counts side by side.'),
    differing.length > 0 && table('differences', tr(th('Test'), runs.map(run => th(run.label))), differing.map(test =>
      tr(html('th', {scope: 'row'}, testLink(test.name)), test.results.map(differenceCell)))),
  ];
}

function baselineView() {
  return [
    html('h2', {}, 'Against the baseline'),
    runs.map(run => [
      html('p', {class: 'lead'}, several && html('strong', {}, `${run.label}: `), run.baseline),
      run.changes.length > 0 && table('changes', tr(th('Change'), th('Test'), th('Detail')), run.changes.map(change =>
        html('tr', {class: change.regression && 'violation'},
          td([change.regression && glyph('failed'), change.kind]), td(testLink(change.test)), td(change.detail, 'meaning')))),
    ]),
  ];
}
