// The filters and the list of tests. Rows are built as they scroll into view, which keeps a long list quick.

const ROWS_AT_A_TIME = 100;
const WHERE_SHOWN = new Map([['seen', 'seen on this machine'], ['modelled', 'in the model alone']]);

/** Replaces the history entry, so that Back does not retrace every keystroke. */
const setFilter = (name, value) => location.replace(href({...filtersOf(route()), [name]: value}));

function choice(name, everything, values, has) {
  const options = values.map(value => [value, tests.filter(test => has(test, value)).length]);
  return html('select', {id: name, 'aria-label': name, onchange: event => setFilter(name, event.target.value)},
    html('option', {value: ''}, everything),
    options.map(([value, count]) => html('option', {value}, `${value} (${grouped.format(count)})`)));
}

function buildFilters() {
  const families = unique(tests.map(test => test.family)).sort(alphabetical);
  show(byId('filters'),
    html('input', {
      id: 'q', type: 'search', placeholder: 'Search names, outcomes and files  ( / )', 'aria-label': 'Search',
      oninput: event => setFilter('q', event.target.value),
    }),
    choice('family', 'Every family', families, (test, family) => test.family === family),
    choice('status', 'Every status', STATUSES, (test, status) => test.present.some(result => result.status === status)),
    html('label', {},
      html('input', {id: 'interesting', type: 'checkbox', onchange: event => setFilter('interesting', event.target.checked && '1')}),
      ' Showed an interesting outcome'),
    html('button', {id: 'csv', title: 'The outcomes of the tests listed', onclick: () => downloadCsv(matching(route()))}, 'Export CSV'));
}

function showList(listed, filters) {
  for (const name of ['q', 'family', 'status']) if (byId(name).value !== filters[name]) byId(name).value = filters[name];
  byId('interesting').checked = Boolean(filters.interesting);
  const narrowed = [WHERE_SHOWN.get(filters.interesting), filters.shape, filters.sync, filters.path].filter(Boolean).join(', ');
  const rows = html('ul', {onkeydown: onListKey});
  show(byId('list'),
    html('p', {id: 'matches', role: 'status'},
      html('span', {}, `${grouped.format(listed.length)} of ${plural(tests.length, 'test')}`, narrowed && `: ${narrowed}`),
      Object.values(filters).some(Boolean) && link({}, 'Clear')),
    rows);
  byId('list').scrollTop = 0;
  addRows(rows, listed, filters);
}

function addRows(rows, listed, filters) {
  const from = rows.childElementCount;
  fill(rows, {}, listed.slice(from, from + ROWS_AT_A_TIME).map(test => listRow(test, filters)));
  if (rows.childElementCount === listed.length) return;
  const end = new IntersectionObserver(entries => {
    if (!entries.some(entry => entry.isIntersecting)) return;
    end.disconnect();
    if (rows.lastChild === entries[0].target) addRows(rows, listed, filters);
  });
  end.observe(rows.lastChild);
}

const listRow = (test, filters) => html('li', {},
  html('a', {href: href({...filters, test: test.name}), 'data-test': test.name, title: test.name, tabindex: -1},
    html('span', {class: 'marks'}, runs.map((run, index) => glyph(statusIn(test, index)))),
    html('span', {class: 'name'}, shortName(test.name), html('span', {class: 'note'}, test.question ?? test.family)),
    test.shown && glyph(test.shown)));

/** The list is one stop for Tab, however long it is, and the arrow keys move within it. */
function makeTabStop(row) {
  byId('list').querySelector('[tabindex="0"]')?.setAttribute('tabindex', -1);
  row?.setAttribute('tabindex', 0);
}

function onListKey(event) {
  const side = {ArrowDown: 'nextElementSibling', ArrowUp: 'previousElementSibling'}[event.key];
  const row = side && event.target.parentElement[side]?.firstChild;
  if (!row) return;
  event.preventDefault();
  makeTabStop(row);
  row.focus();
}

function markCurrent(test, listed, filters) {
  const list = byId('list');
  const rows = list.querySelector('ul');
  const index = listed.indexOf(test);
  while (rows.childElementCount <= index) addRows(rows, listed, filters);
  list.querySelector('[aria-current]')?.removeAttribute('aria-current');
  const row = rows.children[index]?.firstChild;
  makeTabStop(row ?? rows.querySelector('a'));
  if (!row) return;
  row.setAttribute('aria-current', 'true');
  const hidden = row.offsetTop < list.scrollTop + byId('matches').offsetHeight
    || row.offsetTop + row.offsetHeight > list.scrollTop + list.clientHeight;
  if (hidden) list.scrollTop = row.offsetTop - list.clientHeight / 3;
}
