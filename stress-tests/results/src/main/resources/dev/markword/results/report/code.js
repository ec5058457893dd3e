// A test's source, with its actors side by side.

const TOKEN_CLASSES = ['comment', 'literal', 'keyword'];
const TOKEN = new RegExp([
  /(\/\/.*|\/\*[\s\S]*?(?:\*\/|$))/,
  /("(?:\\.|[^"\\\n])*"?|\b(?:\d[\w.]*|true|false|null)\b)/,
  /\b(boolean|break|byte|case|catch|char|class|continue|do|double|else|extends|final|finally|float|for|if|int|long|new|private|protected|public|return|short|static|super|switch|synchronized|this|throws?|try|var|void|volatile|while)\b/,
].map(part => part.source).join('|'), 'g');

function tokens(code) {
  const pieces = [];
  let done = 0;
  for (const match of code.matchAll(TOKEN)) {
    const kind = TOKEN_CLASSES[match.slice(1).findIndex(Boolean)];
    pieces.push(code.slice(done, match.index), html('span', {class: kind}, match[0]));
    done = match.index + match[0].length;
  }
  return [pieces, code.slice(done)];
}

const codeBox = (className, caption, code) =>
  html('figure', {class: `code ${className}`}, html('figcaption', {}, caption), html('pre', {}, html('code', {}, tokens(code))));

/** Laid out in the order in which it runs: the state is built, the actors race, the arbiter looks. */
function sourceView({shared, methods}) {
  const racers = methods.filter(method => method.role !== 'arbiter');
  const arbiters = methods.filter(method => method.role === 'arbiter');
  return methods.length > 0 && html('div', {class: 'source'},
    shared && codeBox('shared', 'Shared state', shared),
    html('div', {class: `actors of-${racers.length}`}, racers.map((method, index) =>
      codeBox('actor', method.role === 'signal' ? 'Signal' : `Thread ${index + 1}`, method.code))),
    arbiters.map(method => codeBox('arbiter', 'Arbiter, after all threads', method.code)));
}
