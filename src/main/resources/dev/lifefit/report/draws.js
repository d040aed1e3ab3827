// Bootstrap and posterior distributions, and the chains' traces.

const drawScale = ({ term, logScale: isLog }, ends) => (isLog ? logScale(`${term}, log scale`, ends) : linearScale(term, ends));

/** `estimates` are the term's rows, one for each kind of interval. */
function drawHistogram(draws, estimates) {
  const { term, edges, shares, count } = draws;
  const noun = draws.traces.length ? 'draw' : 'replicate';
  const row = estimates.find(({ interval }) => interval === 'bca') ?? estimates[0] ?? {};
  const ends = [row.lower, row.upper].filter(Number.isFinite);
  const interval = ends.length ? ` Dashed: the ${LEVEL} ${intervalName(row.interval)} interval, ${range(row.lower, row.upper)}.` : '';
  const span = extent([edges[0], edges.at(-1), ...ends.filter((end) => !draws.logScale || end > 0)]);
  return figure(`${term}: ${counted(count, noun)}`, `Solid: the estimate, ${number(row.estimate)}.${interval}`, {
    x: drawScale(draws, draws.logScale ? paddedLog(span, 0.02) : padded(span, 0.02)),
    y: linearScale(`Share of ${noun}s`, [0, 1.1 * Math.max(...shares)], percent),
    layers: [
      bars(shares.map((share, i) => [edges[i], edges[i + 1], share])),
      marker(row.estimate, '', { colour: ACCENT, dash: [] }),
      ...ends.map((end) => marker(end, '', { colour: ACCENT })),
    ],
  });
}

function tracePlot(draws) {
  const points = draws.traces.flat();
  const values = extent(points.map(([, value]) => value).filter((value) => !draws.logScale || value > 0));
  return figure(`${draws.term}: trace`, 'Evenly spaced draws, a colour for each chain. The chains should overlap, without drift.', {
    x: linearScale('Draw', [0, Math.max(...points.map(([draw]) => draw))]),
    y: drawScale(draws, draws.logScale ? paddedLog(values) : padded(values)),
    layers: draws.traces.map((trace, chain) => line(trace, { ...styleAt(chain), dash: [], width: 0.9, name: `chain ${chain + 1}` })),
  });
}

/** The figures of one family, in the order of its estimates; nothing if none of its draws were kept. */
function drawsSection(group, family) {
  const estimates = group.estimates.filter((row) => row.family === family);
  const kept = distinct(estimates.map(({ term }) => term))
    .map((term) => group.draws.find((draws) => draws.family === family && draws.term === term))
    .filter((draws) => draws?.shares.length);
  const isPosterior = kept.some(({ traces }) => traces.length);
  const pair = (draws) => [drawHistogram(draws, estimates.filter(({ term }) => term === draws.term)), isPosterior && tracePlot(draws)];
  return kept.length > 0 && el('section', {},
    el('h3', {}, `${isPosterior ? 'Posterior' : 'Bootstrap'} distributions of ${family}`),
    el('div', { className: `figures small ${isPosterior ? '' : 'thirds'}` }, kept.flatMap(pair)));
}
