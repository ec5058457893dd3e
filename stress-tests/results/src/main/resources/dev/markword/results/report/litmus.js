// The litmus matrix: which ways of synchronizing rule out which reorderings.

/** Where tests share a cell, the first of these that any of them shows stands for all. */
const CELLS = {
  violated: ['✗', 'forbidden, yet seen', 'The test failed.'],
  seen: ['★', 'allowed, seen', 'It happened on this machine.'],
  modelled: ['☆', 'allowed by the model', 'The explorer found an execution with it. No sample on this machine showed it.'],
  unseen: ['○', 'allowed, not seen', 'It may happen with more time, another JVM or other hardware.'],
  forbidden: ['⊘', 'forbidden', 'The specification rules it out, and no sample showed it.'],
  unrun: ['·', 'not run', 'The test has no samples.'],
};

const litmusTests = tests.filter(test => test.litmus);

function litmusView() {
  const shapes = byStrength('shape');
  const rows = byStrength('sync').map(sync => tr(
    html('th', {scope: 'row'}, link({sync}, sync)),
    shapes.map(shape => td(litmusCell(shape, sync)))));
  return [
    html('h2', {}, 'Litmus matrix'),
    html('p', {class: 'lead'}, 'Each shape has one outcome that no interleaving of its threads explains: only a reordering does. ',
      'A cell says whether that outcome is allowed under one way of synchronizing, and whether it appeared.',
      several && ` Its lines are the runs: ${runs.map(run => run.label).join('; ')}.`),
    html('ul', {class: 'legend'}, Object.entries(CELLS)
      .filter(([kind]) => litmusTests.some(test => test.present.some(result => result.cell === kind)))
      .map(([kind, [mark, name, meaning]]) =>
        html('li', {}, html('span', {class: `cell ${kind}`}, `${mark} ${name}`), html('span', {class: 'note'}, meaning)))),
    table('matrix', tr(th('Synchronized by'), shapes.map(shape => th(link({shape}, shape)))), rows),
  ];
}

/** From what forbids least to what forbids most, so that the matrix reads as a ladder. */
function byStrength(axis) {
  const forbids = test => test.present.some(result => ['forbidden', 'violated'].includes(result.cell));
  const strength = value => {
    const line = litmusTests.filter(test => test.litmus[axis] === value);
    return line.filter(forbids).length / line.length;
  };
  return unique(litmusTests.map(test => test.litmus[axis]))
    .map(value => [value, strength(value)])
    .sort(([a, strengthA], [b, strengthB]) => strengthA - strengthB || alphabetical(a, b))
    .map(([value]) => value);
}

function litmusCell(shape, sync) {
  const inCell = litmusTests.filter(test => test.litmus.shape === shape && test.litmus.sync === sync);
  return inCell.length > 0 && runs.map((run, index) => {
    const results = inCell.map(test => test.results[index]).filter(result => result?.litmus);
    const kind = Object.keys(CELLS).find(each => results.some(result => result.cell === each)) ?? 'unrun';
    const seen = sum(results.flatMap(result =>
      result.outcomes.filter(row => row.id === result.litmus.reordered).map(row => row.sampled)));
    const samples = sum(results.map(result => result.samples));
    const test = (results.find(result => result.cell === kind) ?? inCell[0]).name;
    const title = `${run.label}: ${grouped.format(seen)} of ${plural(samples, 'sample')} in ${plural(results.length, 'test')}`;
    return html('a', {class: `cell ${kind}`, href: href({shape, sync, test}), title},
      `${CELLS[kind][0]} ${CELLS[kind][1]}`, seen > 0 && html('span', {class: 'below'}, share(seen, samples)));
  });
}
