// Exports the tests that the filters leave, in the form of outcomes.csv. A test keeps the two in step.

const CSV_HEADER = '\uFEFFrun,test,family,status,samples,outcome,count,expectation,description,reason,explored,needs';
const FORMULA = /^(?!-[0-9][-0-9., ]*$)([\t\r\n]|\s*[-=+@])/;
const csvText = value => `"${FORMULA.test(value) ? "'" : ''}${value.replaceAll('"', '""')}"`;

function csvRows(result) {
  const start = [...[result.run.label, result.name, result.family].map(csvText), result.status, result.samples];
  const ends = result.outcomes.map(row =>
    [csvText(row.id), row.sampled, EXPECTATIONS[row.expect], csvText(row.description), csvText(result.why), row.explored,
      csvText(needsOf(result, row.id))]);
  return (ends.length ? ends : [['', '', '', '', csvText(result.why), '', '']]).map(end => [...start, ...end].join(','));
}

function downloadCsv(chosen) {
  const rows = chosen.flatMap(test => test.present.flatMap(csvRows));
  const file = new Blob([CSV_HEADER, ...rows].map(row => `${row}\r\n`), {type: 'text/csv'});
  html('a', {href: URL.createObjectURL(file), download: 'outcomes.csv'}).click();
}
