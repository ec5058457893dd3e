// A shell command, with what it does and a button that copies it.

function commandBox(label, command) {
  const text = html('pre', {class: 'command'}, command);
  const answer = html('span', {class: 'note', role: 'status'});
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(command);
      show(answer, 'Copied');
    } catch {
      // A page that is served over plain HTTP has no clipboard.
      getSelection().selectAllChildren(text);
      show(answer, document.execCommand('copy') ? 'Copied' : 'Selected: copy it with the keyboard');
    }
  };
  return html('figure', {class: 'copyable'},
    html('figcaption', {}, html('strong', {}, label), html('button', {'aria-label': `Copy: ${label}`, onclick: copy}, 'Copy'), answer),
    text);
}
