// A Monte Carlo study: bias, error and coverage against the size of the sample.

const seriesName = ({ method, interval }, byInterval) => (byInterval ? `${method}, ${intervalName(interval)}` : method);

function sizeScale(rows) {
  const sizes = distinct(rows.map(({ size }) => size));
  return { ...logScale('Sample size', paddedLog(extent(sizes), 0.08)), ticks: labelled(sizes, number) };
}

/** One column of one term's rows against size, with a line for each method, or each method and kind of interval. */
function studyFigure(title, text, rows, column, y, guide) {
  const byInterval = column === 'coverage';
  const names = distinct(study.filter((row) => known(row[column])).map((row) => seriesName(row, byInterval)));
  const valued = rows.filter((row) => Number.isFinite(row[column])).sort((a, b) => a.size - b.size);
  if (!valued.length) return null;
  const points = (name) => [...new Map(valued.filter((row) => seriesName(row, byInterval) === name).map((row) => [row.size, row[column]]))];
  const result = figure(title, text, {
    x: sizeScale(rows),
    y: y(extent([...valued.map((row) => row[column]), ...guide])),
    layers: [
      guide.length > 1 && band([0, Infinity], [guide.slice(1), guide.slice(1)]),
      guide.length > 0 && segments([[[0, guide[0]], [Infinity, guide[0]]]], FAINT, 1),
      ...names.map((name, place) => line(points(name), { ...styleAt(place), width: 2, marked: true, name })),
    ],
  });
  result.querySelector('.chart').after(el('div', { className: 'legend' }, names.map((name, place) => el('span', {}, swatch(styleAt(place)), name))));
  return result;
}

function termSection(term) {
  const rows = study.filter((row) => row.term === term);
  const noise = 1.96 * Math.sqrt((run.level * (1 - run.level)) / rows[0].replicates);
  const errorScale = (ends) => (ends[0] > 0 && ends[1] > 20 * ends[0]
    ? logScale('Root mean squared error, log scale', paddedLog(ends)) : linearScale('Root mean squared error', [0, 1.08 * ends[1]]));
  return el('section', {}, el('h2', {}, `${explained(term)} (true value ${number(rows[0].truth)})`),
    el('div', { className: 'figures small thirds' },
      studyFigure('Bias', '', rows, 'bias', (ends) => linearScale('Mean less truth', padded(ends, 0.1)), [0]),
      studyFigure('Error', '', rows, 'rmse', errorScale, []),
      studyFigure('Coverage', `The band is the study's own noise around ${LEVEL}.`, rows, 'coverage',
        (ends) => linearScale('Intervals that cover', padded(ends, 0.1), percent), [run.level, run.level - noise, run.level + noise])));
}

function studyView() {
  const terms = distinct(study.map(({ term }) => term));
  const counts = Object.keys(STATUSES).filter((status) => study.some((row) => row[status] > 0));
  const columns = [
    textColumn('term', 'Term'), numberColumn('size', 'Size', amount), textColumn('method', 'Method'),
    numberColumn('mean', 'Mean'), numberColumn('bias', 'Bias'), numberColumn('rmse', 'RMSE'),
    textColumn('interval', 'Interval'), numberColumn('coverage', 'Coverage', percent), numberColumn('median_width', 'Median width'),
    ...(study.some((row) => row.censored_share > 0) ? [numberColumn('censored_share', 'Censored', percent)] : []),
    ...counts.map((status) => numberColumn(status, status.replace('_', ' '), amount)),
  ];
  return el('div', {}, runRemarks(), terms.map(termSection),
    el('h2', {}, 'All results'), table(columns, terms.flatMap((term) => study.filter((row) => row.term === term))),
    el('h3', {}, 'Statuses'), statusTable(counts));
}
