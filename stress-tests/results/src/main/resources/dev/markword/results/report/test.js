// The page of one test.

/** A test that went wrong starts with the evidence. Any other reads as a lesson, from its code to its outcomes. */
function testView(test, state) {
  const code = test.source && sourceView(test.source);
  const output = test.present.map(result => result.output && section(
    several ? `Output in ${result.run.label}` : 'Output', html('pre', {class: 'output'}, result.output)));
  return [
    html('p', {class: 'back'}, link(filtersOf(state), '← All tests')),
    html('p', {class: 'note'}, link({family: test.family}, test.family), ' · ', breakable(test.name)),
    html('h2', {}, html('a', {href: href({test: test.name}), title: 'Link to this test'}, breakable(shortName(test.name)))),
    test.question && html('p', {class: 'question'}, test.question),
    explained([test.litmus?.shape], SHAPES),
    runs.map((run, index) => statusLine(test, index)),
    wentWrong(test)
      ? [test.present.map(failureSection), outcomeSection(test), output, rerunSection(test), code && section('The test\'s code', code)]
      : [code, outcomeSection(test), output, rerunSection(test)],
    test.present.map(modelSection),
    test.present.map(modeSection),
    pathTable(test),
  ];
}

/** Lets a long name wrap between its words. */
const breakable = name => name.split(/(?<=[._])/).map(part => [part, html('wbr')]);

function statusLine(test, index) {
  const result = test.results[index];
  const label = several && html('strong', {}, runs[index].label);
  if (!result) return html('p', {class: 'status'}, badge(statusIn(test, index)), label);
  const facts = [
    hasSamples(result) && plural(result.samples, 'sample'),
    result.executions > 0 && plural(result.executions, 'explored execution'),
    result.millis > 0 && `${significant.format(result.millis / 1000)} s`,
    result.actors > 0 && plural(result.actors, 'actor'),
    result.oversubscribed && 'oversubscribed: more actors than CPUs',
  ];
  return html('p', {class: 'status'},
    badge(result.status), label, html('span', {class: 'note'}, facts.filter(Boolean).join(' · ')),
    result.why && html('span', {class: `why ${result.status}`}, result.why));
}

const rerunSection = test => test.present.map(result =>
  result.rerun && commandBox(several ? `Run this test again, as in ${result.run.label}` : 'Run this test again', result.rerun));
