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
    html('a', {href: href({...state, view: id}), 'aria-current': id === overview?.id && 'page'}, title)));
  byId('tests').hidden = Boolean(overview);
  byId('overview').hidden = !overview;
  byId('overview').ariaLabel = overview?.title;
  show(byId('overview'), overview?.build(filtersOf(state)));
  if (!overview) renderTests(state);
  const subject = overview?.title ?? (state.test && shortName(state.test)) ?? unique(runs.map(run => run.verdict)).join(', ');
  document.title = `${subject} · markword`;
}

function renderTests(state) {
  const filters = filtersOf(state);
  const refiltered = listedFor !== href(filters);
  if (refiltered) {
    listedFor = href(filters);
    listed = matching(filters);
    showList(listed, filters);
  }
  if (state.test) current = testsByName.get(state.test);
  else if (refiltered || !listed.includes(current)) current = mostTelling(listed);
  byId('tests').classList.toggle('chosen', Boolean(state.test));
  show(byId('test'), current
    ? testView(current, state)
    : note(state.test ? `This report has no test ${state.test}. ` : 'No test matches. ', link({}, 'Show all tests')));
  byId('test').ariaLabel = current?.name;
  markCurrent(current, listed, filters);
}

/** Takes the reader, and the keyboard, to what the address opened. One who is setting a filter stays there. */
function goToOpened() {
  if (byId('filters').contains(document.activeElement) && !byId('tests').hidden && !route().test) return;
  const pane = byId('tests').hidden ? byId('overview') : route().test && byId('test');
  if (!pane) return (byId('list').querySelector('[tabindex="0"]') ?? byId('q')).focus();
  const {top} = pane.getBoundingClientRect();
  if (top < 0 || top > innerHeight * (pane.id === 'test' ? 0.3 : 0.6)) pane.scrollIntoView();
  pane.focus({preventScroll: true});
}

/** The first test that needs a person; in a clean run, the first that showed something. */
const mostTelling = candidates =>
  candidates.find(test => test.rank < STATUSES.indexOf('passed') || test.shown) ?? candidates[0];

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
if (route().test) goToOpened();
addEventListener('hashchange', () => {
  render();
  goToOpened();
});
addEventListener('keydown', onKey);
