// What --weaken showed: which orderings of the code under test some test needs.

function orderingsView(filters) {
  const tried = runs.filter(run => run.orderings.length > 0);
  return [
    html('h2', {}, 'Orderings'),
    tried.map(run => [
      html('p', {class: 'lead'}, html('strong', {class: 'ordering-tally'}, several && `${run.label}: `, run.orderingTally), ' ',
        'Each ordered access and fence was tried in the next weaker mode. ',
        'One that no test noticed is stronger than it has to be, or lacks a test.'),
      table('orderings', tr(th('Line'), th('Access'), th('Tried as'), th('Result')), run.orderings.map(each => orderingRows(each, filters))),
    ]),
    explained(['needed', 'exhausted', 'a partial search']),
  ];
}

function orderingRows({weakening, finding}, filters) {
  const {source, access, from, to, neededBy, witness} = weakening;
  return [
    html('tr', {class: 'ordering'},
      html('th', {scope: 'row'}, html('code', {}, source)), td(html('code', {}, access)), td(`${from} → ${to}`),
      td(neededBy ? [glyph('passed'), 'needed by ', testLink(neededBy, filters)] : [glyph('inconclusive'), finding], 'meaning')),
    witness && tr(html('td', {colspan: 4, class: 'proof'}, foldedWitness(witness, `How it fails as ${to}`, false))),
  ];
}
