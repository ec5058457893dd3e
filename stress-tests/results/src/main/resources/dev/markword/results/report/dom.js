// Building elements, and printing numbers. A string always becomes a text node: nothing here parses markup.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) node.addEventListener(name.slice(2), value);
    else if (value !== false) node.setAttribute(name, value === true ? '' : value);
  }
  for (const child of children.flat(Infinity)) if (child) node.append(child);
  return node;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
const byId = id => document.getElementById(id);

function show(node, ...children) {
  node.replaceChildren();
  fill(node, {}, children);
}

const note = (...text) => html('p', {class: 'note'}, text);
const th = (text, attributes = {}) => html('th', {scope: 'col', ...attributes}, text);
const td = (content, className = false) => html('td', {class: className}, content);
const tr = (...cells) => html('tr', {}, cells);

/** A table that scrolls sideways by itself where the screen is too narrow for it. */
const table = (className, head, rows) =>
  html('div', {class: 'scroll'}, html('table', {class: className}, html('thead', {}, head), html('tbody', {}, rows)));

const section = (title, ...content) => html('section', {}, html('h3', {}, title), content);

const grouped = new Intl.NumberFormat('en-US');
const compact = new Intl.NumberFormat('en-US', {notation: 'compact', maximumSignificantDigits: 3});
const significant = new Intl.NumberFormat('en-US', {maximumSignificantDigits: 3});
const plural = (count, noun) => `${grouped.format(count)} ${noun}${count === 1 ? '' : 's'}`;

/** A rare outcome reads better as odds, and a nearly universal one must not round to 100%. */
function share(count, samples) {
  if (count === 0 || samples === 0) return '';
  const odds = samples / count;
  if (odds > 1000) return `1 in ${(odds < 1e6 ? significant : compact).format(odds)}`;
  if (count < samples && count / samples > 0.999) return '>99.9%';
  return `${significant.format(100 * count / samples)}%`;
}

/** Every meaning has a glyph and a word as well as a colour. A star is kept for what this machine showed. */
const GLYPHS = {
  passed: '✓', failed: '✗', error: '!', inconclusive: '?', skipped: '–', absent: '·', omitted: '·',
  acceptable: '✓', interesting: '✓', forbidden: '⊘', undeclared: '⊘', seen: '★', modelled: '◆',
};
const GLYPH_WORDS = {
  omitted: 'not selected', seen: 'interesting, and seen on this machine', modelled: 'interesting, and found in the model',
};
const wordsFor = kind => GLYPH_WORDS[kind] ?? kind;
const glyph = kind => html('span', {class: `glyph ${kind}`, role: 'img', 'aria-label': wordsFor(kind), title: wordsFor(kind)}, GLYPHS[kind]);
const badge = kind => html('span', {class: `badge ${kind}`}, html('span', {'aria-hidden': 'true'}, GLYPHS[kind], ' '), wordsFor(kind));

const unique = values => [...new Set(values)];
const sum = numbers => numbers.reduce((total, number) => total + number, 0);

/** Reads a count whose key comes from a suite, and so may be "constructor". */
const countOf = (counts, key) => Object.hasOwn(counts, key) ? counts[key] : 0;
