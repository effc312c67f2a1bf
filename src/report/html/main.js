// Wires the parts to the mouse, the keyboard and the address.

let openRow = rows[0];
let chartedProblem = contest.problems.length === 1 ? 0 : null;

/**
 * The address names the open contestant, so a link can lead to one.
 * @type {(fragment: string) => void}
 */
function setAddress(fragment) {
  try {
    history.replaceState(null, '', location.href.split('#')[0] + fragment);
  } catch {
    // A sandboxed frame, such as a CI system's preview, has no address of its own.
  }
}

/** @type {(row: Row | undefined, problem?: number) => void} */
function openContestant(row, problem) {
  if (!row) return;
  openRow = row;
  showContestant(row, problem);
  const index = view.matches.indexOf(row);
  byId('previous').toggleAttribute('disabled', index <= 0);
  byId('next').toggleAttribute('disabled', index === view.matches.length - 1);
  if (!dialog.querySelector(':focus:not(:disabled)')) byId('sheet').focus();
  setAddress(`#${encodeURIComponent(row.name)}`);
}

/** @type {(by: number) => void} */
const step = by => openContestant(view.matches[view.matches.indexOf(openRow) + by]);

/** @type {(element: Element) => number} */
const rowIndexOf = element => element.closest('tr')?.sectionRowIndex ?? -1;

/** @type {() => void} */
function followAddress() {
  const wanted = location.hash.slice(1);
  openContestant(rows.find(row => encodeURIComponent(row.name) === wanted || row.name === wanted));
}

body.addEventListener('click', ({ target }) => {
  const cell = /** @type {Element} */ (target).closest('td');
  if (cell) openContestant(view.matches[rowIndexOf(cell)], columns[cell.cellIndex].problem);
});
body.addEventListener('keydown', event => {
  const index = rowIndexOf(/** @type {Element} */ (event.target));
  const next = { ArrowDown: index + 1, ArrowUp: index - 1 }[event.key];
  if (next == null) return;
  event.preventDefault();
  if (next < 0) searchBox.focus();
  else focusRow(next);
});
searchBox.addEventListener('input', search);
searchBox.addEventListener('keydown', event => {
  if (event.isComposing || !['ArrowDown', 'Enter'].includes(event.key)) return;
  event.preventDefault();
  if (event.key === 'Enter') openContestant(view.matches[0]);
  else focusRow(0);
});
document.addEventListener('keydown', event => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (dialog.open) {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (by) step(by);
  } else if (event.key === '/' && event.target !== searchBox) {
    event.preventDefault();
    searchBox.focus();
    searchBox.select();
  }
});
for (const [id, more] of Object.entries({ 'show-more': MORE_ROWS, 'show-all': Infinity })) {
  byId(id).addEventListener('click', () => {
    const first = body.rows.length;
    drawRows(first + more);
    focusRow(first);
  });
}

byId('previous').addEventListener('click', () => step(-1));
byId('next').addEventListener('click', () => step(1));
byId('close').addEventListener('click', () => dialog.close());
dialog.addEventListener('click', ({ target }) => target === dialog && dialog.close());
dialog.addEventListener('close', () => {
  if (dialog.open) return;
  setAddress('');
  focusRow(view.matches.indexOf(openRow));
});
window.addEventListener('hashchange', followAddress);
window.addEventListener('beforeprint', () => drawRows(Infinity));

byId('theme').addEventListener('click', () => {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = isDark ? 'light' : 'dark';
});

if (contest.problems.length > 1) {
  const buttons = [null, ...contest.problems.keys()].map(index => {
    const name = index == null ? 'All problems' : contest.problems[index].name;
    const button = html('button', { class: 'control', 'aria-pressed': index == null }, name);
    button.addEventListener('click', () => {
      buttons.forEach(other => other.setAttribute('aria-pressed', String(other === button)));
      drawCharts(chartedProblem = index);
    });
    return button;
  });
  filled(byId('problems'), {}, buttons).hidden = false;
}

let chartedWidth = -1;

/**
 * The header can stick to the window only while the table needs no scrolling of its own.
 * @type {() => void}
 */
function fit() {
  const width = byId('board').clientWidth;
  byId('board').classList.toggle('fits', ranking.offsetWidth <= width);
  if (width !== chartedWidth) drawCharts(chartedProblem);
  chartedWidth = width;
}

document.querySelector('main')?.removeAttribute('hidden');
drawHeader();
sortBy(columns[0], false);
fit();
const sizes = new ResizeObserver(() => requestAnimationFrame(fit));
sizes.observe(byId('board'));
sizes.observe(ranking);
followAddress();
