// Shows what the address asks for.

/** A view with nothing to show has no tab. */
const OVERVIEWS = [
  {id: 'litmus', title: 'Litmus matrix', build: litmusView, offered: litmusTests.length > 0},
  {id: 'states', title: 'Lock states', build: statesView, offered: transitions.some(counts => counts.size > 0)},
  {id: 'orderings', title: 'Orderings', build: orderingsView, offered: runs.some(run => run.orderings.length > 0)},
  {id: 'differences', title: 'Differences', build: differencesView, offered: several},
  {id: 'baseline', title: 'Baseline', build: baselineView, offered: runs.some(run => run.baseline)},
].filter(view => view.offered);

let listedFor = null;
let listed = [];
let current = null;

function render() {
  const state = route();
  const overview = OVERVIEWS.find(view => view.id === state.view);
  show(byId('tabs'), [{title: 'Tests'}, ...OVERVIEWS].map(({id, title}) =>
    html('a', {href: href({view: id}), 'aria-current': id === overview?.id && 'page'}, title)));
  byId('tests').hidden = Boolean(overview);
  byId('overview').hidden = !overview;
  show(byId('overview'), overview?.build());
  if (!overview) renderTests(state);
  const subject = overview?.title ?? (state.test && shortName(state.test)) ?? unique(runs.map(run => run.verdict)).join(', ');
  document.title = `${subject} · markword`;
}

function renderTests(state) {
  const filters = filtersOf(state);
  if (listedFor !== href(filters)) {
    listedFor = href(filters);
    listed = matching(filters);
    showList(listed, filters);
  }
  current = state.test ? testsByName.get(state.test) : mostTelling(listed);
  byId('tests').classList.toggle('chosen', Boolean(state.test));
  show(byId('test'), current
    ? testView(current, state)
    : note(state.test ? `This report has no test ${state.test}. ` : 'No test matches. ', link({}, 'Show all tests')));
  markCurrent(current, listed, filters);
  if (state.test) bringIntoView(byId('test'));
}

/** The first test that needs a person; in a clean run, the first that showed something. */
const mostTelling = candidates =>
  candidates.find(test => test.rank < STATUSES.indexOf('passed') || test.interesting) ?? candidates[0];

function bringIntoView(element) {
  const {top} = element.getBoundingClientRect();
  if (top < 0 || top > innerHeight * 0.6) element.scrollIntoView();
}

function onKey(event) {
  if (event.target.matches('input, select') || event.ctrlKey || event.metaKey || event.altKey || byId('tests').hidden) return;
  const step = {j: 1, k: -1}[event.key];
  const next = step && listed[listed.indexOf(current) + step];
  if (next) location.replace(href({...route(), test: next.name}));
  if (event.key === '/') {
    event.preventDefault();
    byId('q').focus();
  }
}

show(byId('verdicts'), runs.map(verdictCard));
buildFilters();
render();
addEventListener('hashchange', render);
addEventListener('keydown', onKey);
