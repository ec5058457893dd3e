// Explored executions: a column for each thread, time downwards, and an arrow from each write to the reads that see it.

const STEP = {height: 38, gap: 10, top: 30, gutter: 56, margin: 30, character: 7.3, longest: 52};

function witnessSection(result) {
  const notable = witness => witness.fails ? 0
    : result.outcomes.some(row => row.id === witness.outcome && row.expect === 'ACCEPTABLE_INTERESTING') ? 1 : 2;
  const witnesses = [...result.witnesses].sort((a, b) => notable(a) - notable(b));
  const title = witness => [
    notable(witness) < 2 && glyph(witness.fails ? 'failed' : 'interesting'),
    witness.finding || ['outcome ', html('code', {}, witness.outcome)],
  ];
  return result.extents.length > 0 && section(`Under the memory model${several ? `, on ${result.run.label}` : ''}`,
    result.extents.map(extent => note(extent)),
    witnesses.map((witness, index) => witnessView(witness, title(witness), index === 0 && notable(witness) < 2)));
}

/** A test may have hundreds of witnesses, so each is drawn when it is opened. */
function witnessView(witness, title, open) {
  const body = html('div');
  const draw = () => show(body,
    witness.explanation && html('p', {class: 'explanation'}, witness.explanation),
    witness.steps.length > 0 && html('div', {class: 'scroll'}, executionDrawing(witness.steps)),
    witness.replay && html('pre', {class: 'command'}, witness.replay));
  if (open) draw();
  return html('details', {class: 'witness', open, ontoggle: () => body.hasChildNodes() || draw()},
    html('summary', {}, title, ' · ', html('span', {class: 'note'}, plural(witness.steps.length, 'step'))), body);
}

const clipped = text => text.length > STEP.longest ? `${text.slice(0, STEP.longest - 1)}…` : text;
const stepAction = step => `${step.kind} ${step.location}${step.value && ` = ${step.value}`}`;
const stepDetail = step => [step.stale && 'STALE', step.mode, step.source, step.sees > 0 && `from ${step.sees}`].filter(Boolean).join(' · ');

function executionDrawing(steps) {
  const threads = unique(steps.map(step => step.thread));
  const columns = [];
  for (const thread of threads) {
    const texts = [thread, ...steps.filter(step => step.thread === thread).flatMap(step => [stepAction(step), stepDetail(step)])];
    const width = 16 + STEP.character * texts.reduce((most, text) => Math.max(most, clipped(text).length), 12);
    const last = columns.at(-1);
    columns.push({x: last ? last.x + last.width + STEP.gutter : STEP.margin, width});
  }
  const boxes = steps.map((step, index) =>
    ({...columns[threads.indexOf(step.thread)], y: STEP.top + index * (STEP.height + STEP.gap)}));
  const height = boxes.at(-1).y + STEP.height + 4;
  return svg('svg', {class: 'execution', width: columns.at(-1).x + columns.at(-1).width + STEP.margin, height, role: 'group'},
    columns.map(({x, width}, index) => [
      svg('line', {class: 'lifeline', x1: x + width / 2, x2: x + width / 2, y1: STEP.top - 6, y2: height}),
      svg('text', {class: 'thread', x: x + width / 2, y: 16}, clipped(threads[index])),
    ]),
    steps.map((step, index) => step.sees > 0 && readsFrom(boxes[step.sees - 1], boxes[index], step.stale)),
    steps.map((step, index) => stepBox(step, index + 1, boxes[index])));
}

const stepBox = (step, number, {x, y, width}) => svg('g', {class: step.stale ? 'step stale' : 'step'},
  svg('title', {}, `${step.thread}: ${stepAction(step)} (${stepDetail(step)})`),
  svg('text', {class: 'ordinal', x: STEP.margin - 8, y: y + 23}, String(number)),
  svg('rect', {x, y, width, height: STEP.height, rx: 5}),
  svg('text', {x: x + 8, y: y + 16}, clipped(stepAction(step))),
  svg('text', {class: 'detail', x: x + 8, y: y + 31}, clipped(stepDetail(step))));

/** Leaves the write on the side of the read, and loops round on the right within one thread. */
function readsFrom(write, read, stale) {
  const leftwards = read.x < write.x;
  const from = leftwards ? write.x : write.x + write.width;
  const side = read.x > write.x ? -1 : 1;
  const to = side < 0 ? read.x : read.x + read.width;
  const [y1, y2] = [write.y, read.y].map(y => y + STEP.height / 2);
  const bend = STEP.gutter / 2;
  return svg('g', {class: stale ? 'arrow stale' : 'arrow'},
    svg('path', {d: `M${from} ${y1} C${from + (leftwards ? -bend : bend)} ${y1} ${to + side * (bend + 8)} ${y2} ${to + side * 7} ${y2}`}),
    svg('polygon', {points: `${to},${y2} ${to + side * 8},${y2 - 4} ${to + side * 8},${y2 + 4}`}));
}
