// Axes. A scale places a value with `to`, spans the places `min` to `max`, and offers ticks, the roundest first.

function scale(title, to, low, high, ticks, format) {
  const [min, max] = [to(low), to(high)];
  const slack = 1e-9 * (max - min);
  return { title, to, min, max, format, ticks: ticks.filter(({ value }) => to(value) >= min - slack && to(value) <= max + slack) };
}

const labelled = (values, format) => values.map((value) => ({ value, label: format(value, 10) }));

function roundStep(span, count) {
  const decade = 10 ** Math.floor(Math.log10(span / count));
  return decade * [1, 2, 5, 10].find((factor) => factor * decade >= (0.999 * span) / count);
}

function evenValues(low, high, count = 8) {
  const step = roundStep(high - low, count);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: count + 2 }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

function decadeValues(low, high) {
  const first = Math.floor(Math.log10(low));
  const powers = Array.from({ length: Math.ceil(Math.log10(high)) - first + 1 }, (_, i) => first + i);
  const factors = powers.length > 6 ? [1] : high / low > 20 ? [1, 2, 5] : [1, 2, 5, 3, 7];
  return factors.flatMap((factor) => powers.map((power) => Number(`${factor}e${power}`)));
}

/** The least and the greatest of the finite values, set apart if they are equal. */
function extent(values) {
  const finite = values.filter(Number.isFinite);
  if (!finite.length) return [0.5, 1];
  const [low, high] = [finite.reduce((a, b) => Math.min(a, b)), finite.reduce((a, b) => Math.max(a, b))];
  const gap = high - low > 1e-9 * Math.abs(high) ? 0 : Math.abs(high) / 5 || 1;
  return [low - gap, high + gap];
}

const padded = ([low, high], share = 0.06) => [low - share * (high - low), high + share * (high - low)];
const paddedLog = (ends, share) => padded(ends.map(Math.log), share).map((log) => Math.min(1e305, Math.max(1e-305, Math.exp(log))));

function linearScale(title, [low, high], format = number) {
  return scale(title, (value) => value, low, high, labelled(evenValues(low, high), format), format);
}

function logScale(title, [low, high]) {
  const values = high / low < 4 ? evenValues(low, high) : decadeValues(low, high);
  return scale(title, Math.log, low, high, labelled(values, number), number);
}

/** Degrees Celsius, spaced as the reciprocal of the absolute temperature, on which the Arrhenius law is straight. */
function arrheniusScale(title, [low, high]) {
  return scale(title, (celsius) => -1e3 / (celsius + 273.15), low, high, labelled(evenValues(low, high), number), number);
}

/** Names at 0, 1, 2 and so on. */
function namedScale(title, names, downward = false) {
  const ticks = names.map((label, value) => ({ value, label }));
  const ends = [-0.6, names.length - 0.4];
  if (downward) ends.reverse();
  return { ...scale(title, (value) => (downward ? -value : value), ...ends, ticks, () => ''), isNamed: true };
}

const toWeibull = (share) => Math.log(-Math.log1p(-share));
const fromWeibull = (place) => -Math.expm1(-Math.exp(place));

function weibullScale(title, [low, high]) {
  const small = decadeValues(Math.max(low, 1e-12), 0.05).filter((share) => share < 0.1);
  const shares = [0.1, 0.5, 0.9, 0.99, ...small, 0.2, 0.7, 0.3, 0.999, 0.95, 0.8, 0.6, 0.4, 0.9999];
  return scale(title, toWeibull, low, high, labelled(shares, percent), percent);
}
