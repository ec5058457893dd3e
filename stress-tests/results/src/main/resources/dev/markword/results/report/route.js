// All of the page's state is in the address, so that any view of it can be linked to.

const FILTERS = ['q', 'family', 'status', 'interesting', 'shape', 'sync', 'path'];

const route = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
const href = state => `#${new URLSearchParams(Object.entries(state).filter(([, value]) => value))}`;
const link = (state, ...content) => html('a', {href: href(state)}, content);
const testLink = (name, filters = {}) => testsByName.has(name) ? link({...filters, test: name}, shortName(name)) : name;
const filtersOf = state => Object.fromEntries(FILTERS.map(name => [name, state[name] ?? '']));

function matching({q = '', family, status, interesting, shape, sync, path}) {
  const words = searchable(q).split(/\s+/);
  return tests.filter(test =>
    (!family || test.family === family)
    && (!status || test.present.some(result => result.status === status))
    && (!interesting || test.present.some(result => result.shown && [result.shown, '1'].includes(interesting)))
    && (!shape || test.litmus?.shape === shape)
    && (!sync || test.litmus?.sync === sync)
    && (!path || test.present.some(result => countOf(result.paths, path) > 0))
    && words.every(word => test.text.includes(word)));
}
