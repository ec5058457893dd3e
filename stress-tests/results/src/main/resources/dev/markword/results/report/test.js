// The page of one test.

function testView(test, state) {
  const bounds = test.present.filter(result => result.bound);
  return [
    html('p', {class: 'back'}, link(filtersOf(state), '← All tests')),
    html('p', {class: 'note'}, link({family: test.family}, test.family), ' · ', breakable(test.name)),
    html('h2', {}, html('a', {href: href({test: test.name}), title: 'Link to this test'}, breakable(shortName(test.name)))),
    test.question && html('p', {class: 'question'}, test.question),
    test.results.map((result, index) => statusLine(result, runs[index])),
    test.source && sourceView(test.source),
    outcomeTable(test),
    bounds.length > 0 && html('p', {class: 'note bound'},
      bounds.map(result => html('strong', {}, several && `${result.run.label}: `, result.bound, ' ')), caveat),
    test.present.map(witnessSection),
    test.present.map(result => result.output && section(
      several ? `Output on ${result.run.label}` : 'Output', html('pre', {class: 'output'}, result.output))),
    test.present.map(modeSection),
    pathTable(test),
    rerunSection(test),
  ];
}

/** Lets a long name wrap between its words. */
const breakable = name => name.split(/(?<=[._])/).map(part => [part, html('wbr')]);

function statusLine(result, run) {
  const label = several && html('strong', {}, run.label);
  if (!result) return html('p', {class: 'status'}, badge('absent'), label);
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

function rerunSection(test) {
  const commands = unique(test.present.map(result => result.rerun).filter(Boolean));
  return commands.length > 0 && section('Run it again', commands.map(command => html('pre', {class: 'command'}, command)));
}
