// The table of groups. Only one page of it is ever in the document, so its size does not matter.

const LISTED = 15;

const groupLink = (index) => `#group-${index}`;

/** An interval that spans more than a factor of 100 says next to nothing, however striking the estimate is. */
const isVague = ({ lower, upper }, i) => known(lower[i]) && known(upper[i]) && lower[i] >= 0 && upper[i] > 100 * lower[i];

/** Groups in the order of a value, with those that have none last. */
function sortedBy(rows, value, descending) {
  const keys = new Float64Array(overview.name.length);
  const valued = rows.filter((i) => known(value(i)));
  valued.forEach((i) => { keys[i] = descending ? -value(i) : value(i); });
  return valued.sort((a, b) => keys[a] - keys[b] || a - b).concat(rows.filter((i) => !known(value(i))));
}

/** Buttons that turn pages. `show` gets the places from and to. */
function pager(size, show) {
  let [from, total] = [0, 0];
  const turn = (to) => {
    from = to;
    previous.disabled = from === 0;
    next.disabled = from + size >= total;
    previous.hidden = next.hidden = total <= size;
    show(from, Math.min(total, from + size));
  };
  const previous = el('button', { onclick: () => turn(from - size) }, 'Previous');
  const next = el('button', { onclick: () => turn(from + size) }, 'Next');
  return {
    element: el('span', {}, previous, ' ', next),
    reset(count) {
      total = count;
      turn(0);
    },
  };
}

function listingColumns() {
  const name = (i) => (groups[i] ? el('a', { href: groupLink(i) }, overview.name[i]) : overview.name[i]);
  const count = (title, values) => ({ title, className: 'number', key: (i) => values[i], cell: (i) => amount(values[i]) });
  const term = ({ name: title, estimate, lower, upper }) => ({
    title, hint: explained(title), className: 'number', key: (i) => estimate[i] ?? lower[i] ?? upper[i],
    cell: (i) => [
      isVague({ lower, upper }, i) ? el('span', { className: 'vague' }, `(uncertain) ${number(estimate[i])}`) : number(estimate[i]),
      el('div', { className: 'range' }, range(lower[i], upper[i])),
    ],
  });
  return [
    { title: run.groupColumns.join(' / ') || 'Group', className: 'name', key: (i) => i, cell: name },
    count('Units', overview.units),
    count('Failures', overview.failures),
    { title: 'Family', key: (i) => overview.family[1][i], cell: (i) => decoded(overview.family, i) || '–' },
    { title: 'Status', key: (i) => overview.status[1][i], cell: (i) => statusBadge(decoded(overview.status, i)) },
    ...overview.terms.map(term),
  ];
}

/** The table with its controls, at first worst first. `show` gives it the groups to list. */
function listing() {
  const columns = listingColumns();
  const body = el('div');
  const position = note();
  let sort = { column: columns.length - overview.terms.length, descending: overview.terms[0].highIsWorse };
  let rows = [];
  const update = () => {
    rows = sortedBy(rows, columns[sort.column].key, sort.descending);
    pages.reset(rows.length);
  };
  const sortOn = (column) => {
    sort = { column, descending: sort.column === column && !sort.descending };
    update();
    body.querySelectorAll('th button')[column].focus();
  };
  const pages = pager(LISTED, (from, to) => {
    const headed = columns.map((column, place) => ({ ...column, title: el('button', { onclick: () => sortOn(place) }, column.title) }));
    fill(body, table(headed, rows.slice(from, to)));
    body.querySelectorAll('th')[sort.column].ariaSort = sort.descending ? 'descending' : 'ascending';
    position.textContent = rows.length ? `${amount(from + 1)} to ${amount(to)} of ${counted(rows.length, 'group')}` : 'No group matches.';
  });
  return {
    element: el('section', { id: 'listing' }, body, position, el('div', { className: 'controls' }, pages.element)),
    show(chosen) {
      rows = chosen;
      update();
    },
  };
}
