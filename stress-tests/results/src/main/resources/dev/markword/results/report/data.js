// The runs, joined by test name.

const {runs, caveat} = JSON.parse(byId('data').textContent);
const several = runs.length > 1;
const STATUSES = ['failed', 'error', 'inconclusive', 'passed', 'skipped'];
const EXPECTATIONS = {
  ACCEPTABLE: 'acceptable', ACCEPTABLE_INTERESTING: 'interesting', FORBIDDEN: 'forbidden', UNKNOWN: 'undeclared',
};

/** Drops the package, whose parts by convention start in lower case. */
const shortName = name => name.replace(/^([a-z_][\w$]*\.)+(?=.)/, '');

/** The record adds explored executions to the samples. On the page `samples` and `sampled` are what hardware showed. */
function apart(result) {
  const explored = result.modes.filter(mode => mode.mode === 'explore');
  const executions = sum(explored.map(mode => mode.samples));
  const outcomes = result.outcomes.map(row => {
    const found = sum(explored.map(mode => countOf(mode.outcomes, row.id)));
    return {...row, explored: found, sampled: Math.max(0, row.count - found)};
  });
  const modes = result.modes.filter(mode => !explored.includes(mode));
  return {samples: Math.max(0, result.samples - executions), executions, outcomes, modes};
}

function joinRuns() {
  const resultsByName = new Map();
  runs.forEach((run, index) => {
    for (const {result, ...judged} of run.tests) {
      if (!resultsByName.has(result.name)) resultsByName.set(result.name, runs.map(() => null));
      resultsByName.get(result.name)[index] = {...result, ...judged, ...apart(result), run};
    }
  });
  return [...resultsByName].map(([name, results]) => toTest(name, results));
}

/** `results` has an entry for each run, null where the run lacks the test; `present` has only the others. */
function toTest(name, results) {
  const present = results.filter(Boolean);
  const first = field => present.map(result => result[field]).find(Boolean);
  const words = present.flatMap(result => [
    result.question, result.why, result.reaches, result.outcomes.map(row => [row.id, row.description]),
  ]);
  return {
    name, results, present,
    family: first('family'), question: first('question'), source: first('source'), litmus: first('litmus'),
    interesting: present.some(result => result.interesting),
    rank: Math.min(...present.map(result => STATUSES.indexOf(result.status))),
    text: [name, first('family'), words].flat(Infinity).join('\n').toLowerCase(),
  };
}

const alphabetical = new Intl.Collator('en', {numeric: true}).compare;
const tests = joinRuns()
  .sort((a, b) => a.rank - b.rank || alphabetical(a.family, b.family) || alphabetical(a.name, b.name));
const testsByName = new Map(tests.map(test => [test.name, test]));

const isTransition = path => path.includes(' -> ');
