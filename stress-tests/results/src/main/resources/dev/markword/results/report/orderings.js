// What --weaken showed: which orderings of the code under test some test needs.

function orderingsView() {
  return [
    html('h2', {}, 'Orderings'),
    html('p', {class: 'lead'}, 'Each ordered access and fence was tried in the next weaker mode. ',
      'One that no test noticed is stronger than it has to be, lacks a test or, if it was only sampled, needs a larger budget.'),
    runs.map(run => run.orderings.length > 0 && [
      several && html('h3', {}, run.label),
      table('orderings', tr(th('Line'), th('Access'), th('Tried as'), th('Result')), run.orderings.map(orderingRow)),
    ]),
  ];
}

function orderingRow({weakening, finding}) {
  const {source, access, from, to, witness} = weakening;
  return tr(
    html('th', {scope: 'row'}, html('code', {}, source)), td(html('code', {}, access)), td(`${from} → ${to}`),
    td(witness ? witnessView(witness, [glyph('passed'), finding], false) : [glyph('inconclusive'), finding], 'meaning'));
}
