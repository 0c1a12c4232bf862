/** Runs in the browser. Its source is copied into the page, so it may name nothing outside itself. */
export function client(): void {
  const POLL_MS = 1500;
  const all = <T extends HTMLElement>(selector: string, within = document): T[] =>
    Array.from(within.querySelectorAll<T>(selector));
  const byId = <T extends HTMLElement>(id: string): T | null =>
    document.getElementById(id) as T | null;

  function arrange(): void {
    const gallery = byId('gallery');
    if (!gallery) return;
    const key = byId<HTMLSelectElement>('sort')!.value;
    const direction = byId<HTMLSelectElement>('order')!.value === 'ascending' ? 1 : -1;
    const everyone = byId<HTMLSelectElement>('show')!.value === 'all';
    const cards = all('.member').sort(
      (a, b) =>
        direction * (Number(a.dataset[key]) - Number(b.dataset[key])) ||
        Number(a.dataset.id) - Number(b.dataset.id),
    );
    for (const card of cards) card.hidden = !everyone && card.dataset.latest !== 'true';
    gallery.append(...cards);
  }

  function reveal(): void {
    const card = byId(location.hash.slice(1));
    if (!card?.hidden || !card.matches('.member')) return;
    byId<HTMLSelectElement>('show')!.value = 'all';
    arrange();
    card.scrollIntoView();
  }

  /** Swaps in the parts that changed, and keeps what the reader chose and opened. */
  function update(page: Document): void {
    for (const fresh of all('[data-version]', page)) {
      const stale = byId(fresh.id);
      if (!stale || stale.dataset.version === fresh.dataset.version) continue;
      const choices = all<HTMLSelectElement>('select').map(({ id, value }) => ({ id, value }));
      const opened = all('details[open]').map(({ id }) => id);
      const [top, hasGallery] = [scrollY, fresh.querySelector('#gallery')];
      stale.replaceWith(fresh);
      for (const { id, value } of choices) Object.assign(byId(id) ?? {}, { value });
      for (const id of opened) byId(id)?.setAttribute('open', '');
      if (hasGallery) arrange();
      scrollTo(scrollX, top);
    }
  }

  async function poll(): Promise<void> {
    try {
      if (document.hidden) return;
      const have = byId('content')!.dataset.version;
      const response = await fetch(`${location.pathname}?have=${have}`);
      update(new DOMParser().parseFromString(await response.text(), 'text/html'));
      byId('offline')!.hidden = true;
    } catch {
      byId('offline')!.hidden = false;
    } finally {
      setTimeout(poll, POLL_MS);
    }
  }

  addEventListener('change', arrange);
  addEventListener('hashchange', reveal);
  addEventListener('click', ({ target }) => {
    (target as Element).closest('.member figure')?.parentElement!.classList.toggle('large');
  });
  arrange();
  reveal();
  if (byId('offline')) setTimeout(poll, POLL_MS);
}
