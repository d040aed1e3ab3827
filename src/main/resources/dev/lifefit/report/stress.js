// Life against one covariate.

const statedAt = ({ column, levels, at }) => `${column} = ${levels.length ? levels[at] : number(at)}`;

function stressScale({ column, transform, levels, lives }) {
  if (levels.length) return namedScale(column, levels);
  const ends = extent(lives.map(({ stress }) => stress));
  if (transform === 'log') return logScale(`${column}, log scale`, paddedLog(ends));
  if (transform === 'none') return linearScale(column, padded(ends));
  const [low, high] = padded(ends);
  return arrheniusScale(`${column} (°C), Arrhenius scale`, [Math.max(low, (ends[0] - 273.15) / 2), high]);
}

/** The fitted lives as lines over a numeric covariate, and as a mark at each level of a text one. */
function fittedLives({ levels, lives }) {
  const name = (key) => ({ name: key, remark: (i) => `${key}: ${number(lives[i][key])}${key === 'median' && known(lives[i].lower) ? ` (${range(lives[i].lower, lives[i].upper)})` : ''}` });
  const points = (key, shift = 0) => lives.map((life) => [life.stress + shift, life[key]]);
  if (levels.length) {
    const across = (key) => lives.map((life) => [[life.stress + 0.18, life[key]], [life.stress + 0.32, life[key]]]);
    return [
      segments(lives.map(({ stress, lower, upper }) => [[stress + 0.25, lower], [stress + 0.25, upper]]), ACCENT, 3),
      segments([...across('b10'), ...across('b90')], ACCENT),
      dots(points('median', 0.25), { colour: ACCENT, symbol: 'diamond', size: 13, ...name('median') }),
    ];
  }
  return [
    band(lives.map(({ stress }) => stress), lives.map(({ lower, upper }) => [lower, upper])),
    line(points('median'), { ...STYLES[0], width: 2.8, ...name('median') }),
    ...['b10', 'b90'].map((key) => line(points(key), { colour: ACCENT, dash: [6, 4], ...name(key) })),
  ];
}

function stressPlot(stress, plots) {
  const { column, levels, at, lives } = stress;
  const { canFail } = plots;
  // The golden ratio spreads a level's units evenly, and the same way each time.
  const units = stress.units.map((unit, i) => ({ ...unit, stress: unit.stress + (levels.length ? 0.3 * ((i * 0.618) % 1) - 0.25 : 0) }));
  const failed = units.filter(({ upper }) => upper < Infinity);
  const running = units.filter(({ upper }) => upper === Infinity);
  const spans = failed.filter(({ lower, upper }) => lower < upper);
  const ages = [...failed.map(({ upper }) => upper), ...running.map(({ lower }) => lower)].filter((age) => age > 0);
  const [least, most] = extent(ages);
  const nearby = lives.flatMap(({ b10, median, b90 }) => [b10, median, b90]).filter((age) => age > least / 1e3 && age < most * 1e4);
  const others = plots.stress.filter((other) => other !== stress).map(statedAt);
  const text = [
    `${levels.length ? 'Diamonds are' : 'The solid line is'} the median life under ${plots.fits[0].family}, with its ${LEVEL} interval;`,
    `${levels.length ? 'ticks' : 'dashed lines'} are b10 and b90${canFail < 1 ? `, all among the ${percent(canFail)} of units that can fail` : ''}.`,
    `Dots are failures${spans.length ? ', at the top of their intervals' : ''}${running.length ? '; hollow triangles are units still running' : ''}.`,
    others.length > 0 && `Ages are adjusted to ${others.join(', ')}.`,
  ];
  return figure(`Life against ${column}`, text.filter(Boolean).join(' '), {
    x: stressScale(stress),
    y: logScale(`${ageTitle('Life')}, log scale`, paddedLog(extent([...ages, ...nearby]))),
    layers: [
      ...fittedLives(stress),
      !levels.length && marker(at, `results are for ${number(at)}`),
      segments(spans.map((unit) => [[unit.stress, unit.lower], [unit.stress, unit.upper]]), FAINT, 1),
      dots(failed.map((unit) => [unit.stress, unit.upper]), { name: 'failed' }),
      dots(running.map((unit) => [unit.stress, unit.lower]), { name: 'still running', symbol: 'triangle', hollow: true, size: 9 }),
    ],
  });
}
