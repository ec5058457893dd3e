// The lock state diagram, with the number of times that a run took each transition.

/** Placed so that no two of the usual transitions cross. */
const STATES = new Map([
  ['biasable', {x: 110, y: 60, bits: '0 | epoch | 101'}],
  ['biased', {x: 110, y: 290, bits: 'thread | epoch | 101'}],
  ['neutral', {x: 430, y: 60, bits: 'hash | age | 001'}],
  ['thin', {x: 430, y: 290, bits: 'lock record | 00'}],
  ['inflated', {x: 750, y: 175, bits: 'monitor | 10'}],
]);
const BOX = {width: 164, height: 60};

/** These are drawn even when a run never took them. */
const CAUSES = new Map([
  ['biasable -> biased', 'The first thread to lock takes the bias with one CAS.'],
  ['biasable -> neutral', 'A hash is taken, or the class no longer biases.'],
  ['biased -> biased', 'The epoch has expired, and the next thread to lock takes the bias.'],
  ['biased -> neutral', 'The bias is revoked while nobody holds the lock.'],
  ['biased -> thin', 'The bias is revoked while its owner holds the lock.'],
  ['neutral -> thin', 'A thread locks, and displaces the word into its lock record.'],
  ['thin -> neutral', 'The owner unlocks, and puts the displaced word back.'],
  ['thin -> inflated', 'Contention, a wait, or a first hash while the lock is held.'],
  ['neutral -> inflated', 'A monitor is needed for a lock that is free at that moment.'],
  ['inflated -> neutral', 'An idle monitor is deflated.'],
]);

function transitionCounts(run) {
  const counts = new Map();
  for (const {result} of run.tests) {
    for (const [path, count] of Object.entries(result.paths)) {
      if (isTransition(path)) counts.set(path, (counts.get(path) ?? 0) + count);
    }
  }
  return counts;
}

const transitions = runs.map(transitionCounts);

function statesView() {
  const paths = unique([...CAUSES.keys(), ...transitions.flatMap(counts => [...counts.keys()])]);
  const rows = paths.map(path => tr(
    html('th', {scope: 'row'}, link({path}, path.replace(' -> ', ' → '))),
    transitions.map(counts => td(grouped.format(counts.get(path) ?? 0), 'number')),
    td(CAUSES.get(path), 'meaning')));
  return [
    html('h2', {}, 'Lock states'),
    html('p', {class: 'lead'}, 'The transitions that the tests counted. A line grows with the logarithm of its count; ',
      'a dashed one was never counted. Choose a transition for the tests that took it.'),
    html('div', {class: 'diagrams'}, runs.map((run, index) => html('figure', {class: 'scroll'},
      several && html('figcaption', {}, run.label), diagram(paths, transitions[index])))),
    table('transitions',
      tr(th('Transition'), runs.map(run => th(several ? run.label : 'Times', {class: 'number'})), th('Cause')), rows),
  ];
}

function diagram(paths, counts) {
  const arrowhead = svg('marker',
    {id: 'head', viewBox: '0 0 10 10', refX: 2, refY: 5, markerWidth: 13, markerHeight: 13, markerUnits: 'userSpaceOnUse', orient: 'auto'},
    svg('path', {d: 'M0 0L10 5L0 10z'}));
  return svg('svg', {viewBox: '0 0 860 410', role: 'group', 'aria-label': 'Lock state diagram'},
    svg('defs', {}, arrowhead),
    paths.map(path => edge(path, counts.get(path) ?? 0, paths)),
    [...STATES].map(([name, {x, y, bits}]) => svg('g', {class: 'state', transform: `translate(${x} ${y})`},
      svg('rect', {x: -BOX.width / 2, y: -BOX.height / 2, ...BOX, rx: 12}),
      svg('text', {y: -3}, name),
      svg('text', {y: 17, class: 'bits'}, bits))));
}

function edge(path, count, paths) {
  const [fromName, toName] = path.split(' -> ');
  const [from, to] = [STATES.get(fromName), STATES.get(toName)];
  if (!from || !to) return null;
  const twoWay = paths.includes(`${toName} -> ${fromName}`);
  const {d, label} = from === to ? loop(from) : curve(from, to, twoWay || !CAUSES.has(path) ? 56 : 0);
  return svg('a', {href: href({path}), class: count ? 'edge' : 'edge zero', 'data-path': path},
    svg('title', {}, `${fromName} → ${toName}: ${plural(count, 'time')}`),
    svg('path', {d, 'stroke-width': 1 + Math.log10(count + 1) * 0.6, 'marker-end': 'url(#head)'}),
    svg('text', label, compact.format(count)));
}

function loop({x, y}) {
  const base = y + BOX.height / 2;
  return {d: `M${x + 26} ${base}C${x + 50} ${base + 70} ${x - 50} ${base + 70} ${x - 29} ${base + 12}`, label: {x, y: base + 72}};
}

/** A curve bends to its own left, which keeps it clear of the one that comes back. */
function curve(from, to, bend) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const via = {
    x: (from.x + to.x) / 2 + bend * (to.y - from.y) / length,
    y: (from.y + to.y) / 2 - bend * (to.x - from.x) / length,
  };
  const [start, end] = [rim(from, via, 0), rim(to, via, 11)];
  return {
    d: `M${start.x} ${start.y}Q${via.x} ${via.y} ${end.x} ${end.y}`,
    label: {x: (start.x + 2 * via.x + end.x) / 4, y: (start.y + 2 * via.y + end.y) / 4},
  };
}

/** Where the line from a box's centre to a point leaves the box, grown by a margin. */
function rim(box, towards, margin) {
  const [dx, dy] = [towards.x - box.x, towards.y - box.y];
  const part = Math.min((BOX.width / 2 + margin) / Math.abs(dx), (BOX.height / 2 + margin) / Math.abs(dy));
  return {x: box.x + dx * part, y: box.y + dy * part};
}
