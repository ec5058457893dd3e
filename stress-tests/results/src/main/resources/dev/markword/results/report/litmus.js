// The litmus matrix: which ways of synchronizing rule out which reorderings.

/** Where tests share a cell, the first of these that any of them shows stands for all. */
const CELLS = {
  violated: ['✗', 'forbidden, yet appeared', 'The test failed.'],
  seen: [GLYPHS.seen, 'allowed, seen', 'It happened on this machine.'],
  modelled: [GLYPHS.modelled, 'allowed by the model', 'The explorer found an execution with it, which this machine may never show.'],
  unseen: ['○', 'allowed, not seen', 'It may happen with more time, another JVM or other hardware.'],
  unfound: ['○', 'allowed, not found', 'The explorer found no execution with it. The test\'s page says whether that means no.'],
  forbidden: ['⊘', 'forbidden', 'The specification rules it out, and it did not appear.'],
  unrun: ['·', 'not run', 'The run has no result for it.'],
};

const litmusTests = tests.filter(test => test.litmus);

function litmusView() {
  const shapes = byStrength('shape');
  const rows = byStrength('sync').map(sync => runs.map((run, index) => tr(
    index === 0 && html('th', {scope: 'row', rowspan: runs.length}, link({sync}, sync)),
    several && td(run.label, 'note run'),
    shapes.map(shape => td(litmusCell(shape, sync, index))))));
  return [
    html('h2', {}, 'Litmus matrix'),
    html('p', {class: 'lead'}, 'Each shape has one outcome that no interleaving of its threads explains: only a reordering does. ',
      'A cell says whether that outcome is allowed under one way of synchronizing, and whether it appeared.'),
    explained(shapes, SHAPES),
    html('ul', {class: 'legend'}, Object.entries(CELLS)
      .filter(([kind]) => litmusTests.some(test => test.present.some(result => result.cell === kind)))
      .map(([kind, [mark, name, meaning]]) =>
        html('li', {}, html('span', {class: `cell ${kind}`}, `${mark} ${name}`), html('span', {class: 'note'}, meaning)))),
    explained([litmusTests.some(test => test.present.some(result => result.executions > 0)) && 'the model']),
    table('matrix', tr(th('Synchronized by'), several && th('Run'), shapes.map(shape => th(link({shape}, shape)))), rows),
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

function litmusCell(shape, sync, index) {
  const inCell = litmusTests.filter(test => test.litmus.shape === shape && test.litmus.sync === sync);
  if (inCell.length === 0) return null;
  const results = inCell.map(test => test.results[index]).filter(result => result?.litmus);
  const kind = Object.keys(CELLS).find(each => results.some(result => result.cell === each)) ?? 'unrun';
  const reordered = results.flatMap(result => result.outcomes.filter(row => row.id === result.litmus.reordered));
  const [seen, found] = ['sampled', 'explored'].map(count => sum(reordered.map(row => row[count])));
  const [samples, executions] = ['samples', 'executions'].map(count => sum(results.map(result => result[count])));
  const test = (results.find(result => result.cell === kind) ?? inCell[0]).name;
  const title = [
    plural(results.length, 'test'),
    samples > 0 && `${grouped.format(seen)} of ${plural(samples, 'sample')}`,
    executions > 0 && `${grouped.format(found)} of ${plural(executions, 'explored execution')}`,
  ].filter(Boolean).join(' · ');
  return html('a', {class: `cell ${kind}`, href: href({shape, sync, test}), title},
    `${CELLS[kind][0]} ${CELLS[kind][1]}`, seen > 0 && html('span', {class: 'below'}, share(seen, samples)));
}
