// The chart that compares one term across groups, worst first.

const COMPARED = 25;

/** An axis for the estimates. Intervals widen it only so far, since one from a single failure can span many decades. */
function comparisonScale(term, rows) {
  const estimates = rows.map((i) => term.estimate[i] ?? term.lower[i] ?? term.upper[i]).filter(Number.isFinite);
  const ends = [...estimates, ...rows.flatMap((i) => [term.lower[i], term.upper[i]])].filter(Number.isFinite);
  const [low, high] = extent(estimates);
  const [least, most] = extent(ends);
  const title = sentence(explained(term.name));
  const logEnds = [Math.max(least, low / 10), Math.min(most, high * 10)];
  if (low > 0 && least >= 0 && logEnds[1] > 12 * logEnds[0]) return logScale(`${title} (log scale)`, paddedLog(logEnds, 0.03));
  const reach = 2 * Math.max(high - low, Math.abs(high));
  return linearScale(title, padded([Math.max(least, low - reach), Math.min(most, high + reach)], 0.03));
}

function comparisonFigure(term, rows) {
  const endless = (end, other, side) => end ?? (known(other) ? side * Infinity : null);
  const x = comparisonScale(term, rows);
  const lowest = x.to === Math.log ? 0 : -Infinity;
  const intervals = rows.map((i, place) => [
    [known(term.lower[i]) || known(term.upper[i]) ? Math.max(lowest, term.lower[i] ?? lowest) : null, place],
    [endless(term.upper[i], term.lower[i], 1), place],
  ]);
  const remark = (place) => {
    const i = rows[place];
    return [el('b', {}, overview.name[i]), el('br'), `${term.name}: ${number(term.estimate[i])} `,
      el('span', { className: 'range' }, range(term.lower[i], term.upper[i])), el('br'),
      `${decoded(overview.family, i)}; ${counted(overview.failures[i], 'failure')} in ${counted(overview.units[i], 'unit')}`];
  };
  const points = (value) => rows.map((i, place) => [value(i), place]);
  const bound = (i) => (known(term.estimate[i]) ? null : term.lower[i] ?? term.upper[i]);
  const text = `Dots are estimates and lines their ${LEVEL} intervals; a line that meets the frame goes on beyond it.`
    + (rows.some((i) => isVague(term, i)) ? ' Grey ones are too uncertain to rank.' : '')
    + (rows.some((i) => known(bound(i))) ? ' A hollow dot is only a bound, for a group without failures.' : '');
  return figure(`${term.name} by group, ${term.highIsWorse ? 'highest' : 'lowest'} first`, text, {
    x,
    y: namedScale('', rows.map((i) => overview.name[i].replace(/\s+/g, ' ')), true),
    height: 70 + 21 * Math.max(3, rows.length),
    pick: (place) => groups[rows[-place]] && location.assign(groupLink(rows[-place])),
    layers: [
      segments(intervals.filter((_, place) => !isVague(term, rows[place])), ACCENT, 2),
      segments(intervals.filter((_, place) => isVague(term, rows[place])), GREY, 1),
      dots(points((i) => (isVague(term, i) ? null : term.estimate[i])), { colour: ACCENT, size: 10, name: term.name, remark }),
      dots(points((i) => (isVague(term, i) ? term.estimate[i] : null)), { colour: GREY, size: 7, name: term.name, remark }),
      dots(points(bound), { colour: ACCENT, size: 10, hollow: true, name: term.name, remark }),
    ],
  });
}

/** The chart with its controls. `show` gives it the groups to choose from. */
function comparison() {
  const body = el('div');
  const choice = el('select', { id: 'compared' }, overview.terms.map(({ name }) => el('option', {}, name)));
  let candidates = [];
  let ordered = [];
  const pages = pager(COMPARED, (from, to) => {
    const term = overview.terms[choice.selectedIndex];
    const missing = candidates.length - ordered.length;
    fill(body,
      ordered.length > 0 && comparisonFigure(term, ordered.slice(from, to)),
      ordered.length > COMPARED && note(`The chart shows ${amount(from + 1)} to ${amount(to)} of ${counted(ordered.length, 'group')}.`),
      missing > 0 && note(`Not in the chart: ${counted(missing, 'group')} with no finite ${term.name}.`));
  });
  const update = () => {
    const term = overview.terms[choice.selectedIndex];
    const value = (i) => term.estimate[i] ?? term.lower[i] ?? term.upper[i];
    ordered = sortedBy(candidates.filter((i) => Number.isFinite(value(i))), value, term.highIsWorse);
    pages.reset(ordered.length);
  };
  choice.onchange = update;
  return {
    element: el('section', { id: 'comparison' }, body, el('div', { className: 'controls' }, el('label', {}, 'Compare ', choice), pages.element)),
    show(rows) {
      candidates = rows;
      update();
    },
  };
}
