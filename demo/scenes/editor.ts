import { byId } from '../by-id';

const TOAST_STAYS_MS = 2500;
/** The flaw that the findings are there to show: the exit takes twice as long. */
const TOAST_REMOVED_AFTER_MS = 200;

function showToast(text: string): void {
  const toast = Object.assign(document.createElement('div'), {
    className: 'toast',
    ariaLive: 'polite',
    textContent: text,
  });
  byId('editor').append(toast);
  setTimeout(() => {
    toast.classList.add('leaving');
    setTimeout(() => toast.remove(), TOAST_REMOVED_AFTER_MS);
  }, TOAST_STAYS_MS);
}

async function save(): Promise<void> {
  const response = await fetch('/api/save', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ playlist: 'Slow Tide' }),
  }).catch(() => undefined);
  showToast(response?.ok ? 'Saved' : 'Not saved');
}

const POP = { opacity: [0, 1], scale: [0.7, 1] };

function openDialog(): void {
  byId('confirm').hidden = false;
  byId('confirm').animate(POP, { duration: 350, easing: 'cubic-bezier(0.34, 1.56, 0.64, 1)' });
}

async function closeDialog(): Promise<void> {
  const easing = 'cubic-bezier(0.4, 0, 0.2, 1)';
  await byId('confirm').animate({ opacity: [1, 0], scale: [1, 0.9] }, { duration: 200, easing })
    .finished;
  byId('confirm').hidden = true;
}

export function startEditor(): void {
  byId('save').addEventListener('click', save);
  byId('delete').addEventListener('click', openDialog);
  byId('keep').addEventListener('click', closeDialog);
}
