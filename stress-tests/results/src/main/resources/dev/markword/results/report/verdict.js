// The top of the page: for each run its verdict, where it ran, and what went wrong.

const PROBLEMS_SHOWN = 5;

function verdictCard(run) {
  return html('section', {class: `verdict ${run.verdict}`},
    html('div', {class: 'headline'},
      html('p', {class: 'brand'}, 'markword', several && ` · ${run.label}`),
      html('h1', {}, glyph(run.verdict), run.verdict),
      html('p', {class: 'tally'}, run.tally)),
    html('dl', {}, run.facts.map(({name, value}) => [html('dt', {}, name), html('dd', {}, value)])),
    run.shortfall && html('p', {class: 'wide'}, html('strong', {}, run.shortfall)),
    interestingLine(run),
    run.explored && html('details', {class: 'wide note extents'},
      html('summary', {}, run.explored, ' ', html('span', {class: 'more'}, 'What does that mean?')), explained(['the model', run.extents])),
    run.baseline && html('p', {class: 'wide'}, link({view: 'baseline'}, run.baseline)),
    problemList(run));
}

function interestingLine(run) {
  const results = tests.map(test => test.results[runs.indexOf(run)]);
  const links = [['seen', 'on this machine'], ['modelled', run.samples ? 'only in the model' : 'in the model']].flatMap(([where, words]) => {
    const count = results.filter(result => result?.shown === where).length;
    return count > 0 ? [link({interesting: where}, `${GLYPHS[where]} ${plural(count, 'test')} ${words}`)] : [];
  });
  return links.length > 0 && html('p', {class: 'wide note showed'}, 'Showed an interesting outcome, one that is allowed but surprising: ', links);
}

function problemList(run) {
  const having = status => run.tests.filter(test => test.result.status === status)
    .map(({result, why}) => ({kind: status, name: result.name, why}));
  const regressions = run.changes.filter(change => change.regression && change.kind !== 'new failure')
    .map(change => ({kind: 'failed', name: change.test, why: `${change.kind}: ${change.detail}`}));
  const problems = [...having('failed'), ...having('error'), ...regressions, ...having('inconclusive')];
  const more = problems.length - PROBLEMS_SHOWN;
  return problems.length > 0 && html('ul', {class: 'problems wide'},
    problems.slice(0, PROBLEMS_SHOWN).map(({kind, name, why}) =>
      html('li', {}, glyph(kind), testLink(name), ' ', html('span', {class: 'note'}, why))),
    more > 0 && html('li', {class: 'note'}, `and ${grouped.format(more)} more`));
}
