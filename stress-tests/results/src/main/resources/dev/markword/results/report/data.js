// The runs, joined by test name.

const {runs, caveat} = JSON.parse(byId('data').textContent);
const several = runs.length > 1;
const STATUSES = ['failed', 'error', 'inconclusive', 'passed', 'skipped'];
const EXPECTATIONS = {
  ACCEPTABLE: 'acceptable', ACCEPTABLE_INTERESTING: 'interesting', FORBIDDEN: 'forbidden', UNKNOWN: 'undeclared',
};

/** Drops the package, whose parts by convention start in lower case. */
const shortName = name => name.replace(/^([a-z_][\w$]*\.)+(?=.)/, '');

/**
 * The record adds explored executions to the samples. On the page `samples` and `sampled` are what hardware showed.
 * `shown` says where an interesting outcome appeared: on the machine, or else in the model.
 */
function apart(result) {
  const explored = result.modes.filter(mode => mode.mode === 'explore');
  const executions = sum(explored.map(mode => mode.samples));
  const outcomes = result.outcomes.map(row => {
    const found = sum(explored.map(mode => countOf(mode.outcomes, row.id)));
    return {...row, explored: found, sampled: Math.max(0, row.count - found)};
  });
  const modes = result.modes.filter(mode => !explored.includes(mode));
  const interesting = outcomes.filter(row => row.count > 0 && row.expect === 'ACCEPTABLE_INTERESTING');
  const shown = interesting.some(row => row.sampled > 0) ? 'seen' : interesting.length > 0 && 'modelled';
  return {samples: Math.max(0, result.samples - executions), executions, outcomes, modes, interesting, shown};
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
    result.question, result.why, result.reaches, result.litmus?.shape, result.litmus?.sync,
    result.outcomes.map(row => [row.id, row.description]),
    unique(result.witnesses.flatMap(witness => [witness.finding, ...witness.steps.map(step => step.source)])),
  ]);
  return {
    name, results, present,
    family: first('family'), question: first('question'), litmus: first('litmus'),
    source: present.map(result => result.source).find(source => source?.methods.length > 0),
    shown: ['seen', 'modelled'].find(where => present.some(result => result.shown === where)),
    rank: Math.min(...present.map(result => STATUSES.indexOf(result.status))),
    text: searchable([name, first('family'), words].flat(Infinity).join('\n')),
  };
}

/** A hyphen between letters parts words, and a minus sign stays. */
const searchable = text => text.toLowerCase().replace(/(?<=\p{L})-(?=\p{L})/gu, ' ');

const alphabetical = new Intl.Collator('en', {numeric: true}).compare;
const tests = joinRuns()
  .sort((a, b) => a.rank - b.rank || alphabetical(a.family, b.family) || alphabetical(a.name, b.name));
const testsByName = new Map(tests.map(test => [test.name, test]));

const omitted = runs.map(run => new Set(run.omitted));

/** A run that lacks a test either did not select it, or no longer has it. */
const statusIn = (test, index) => test.results[index]?.status ?? (omitted[index].has(test.name) ? 'omitted' : 'absent');

const wentWrong = test => test.rank <= STATUSES.indexOf('error');
const isTransition = path => path.includes(' -> ');
